package org.weftsim.shell;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.util.List;
import org.jline.reader.Candidate;
import org.jline.reader.EndOfFileException;
import org.jline.reader.LineReader;
import org.jline.reader.LineReaderBuilder;
import org.jline.reader.ParsedLine;
import org.jline.reader.UserInterruptException;
import org.jline.terminal.Terminal;
import org.jline.terminal.TerminalBuilder;
import org.jspecify.annotations.Nullable;
import org.weftsim.command.run.Screen;

/** Commands that somebody types, with JLine's editing, history and completion. */
final class TerminalInput implements Input {
  private final Terminal terminal;
  private final LineReader reader;
  private final Screen screen;
  private volatile @Nullable Interpreter interpreter;

  TerminalInput(Screen below) throws IOException {
    terminal =
        TerminalBuilder.builder()
            .system(true)
            .jna(false)
            .jansi(false)
            .dumb(true)
            .encoding(UTF_8)
            .build();
    reader =
        LineReaderBuilder.builder()
            .terminal(terminal)
            .completer((_, line, candidates) -> complete(line, candidates))
            // Backslashes and exclamation marks are Gogo's to read.
            .option(LineReader.Option.DISABLE_EVENT_EXPANSION, true)
            .build();
    screen = new Screen(abovePrompt(below.out()), abovePrompt(below.err()), below.isTerminal());
    terminal.handle(Terminal.Signal.INT, _ -> controlC());
    screen.tell("Type 'help' for the commands. Ctrl-C pauses a run, and Ctrl-D leaves.");
  }

  @Override
  public void attach(Interpreter attached) {
    interpreter = attached;
  }

  @Override
  public @Nullable String next() {
    try {
      StringBuilder command = new StringBuilder(reader.readLine("weft> "));
      while (!Interpreter.isWhole(command.toString())) {
        command.append('\n').append(reader.readLine("  ... "));
      }
      return command.toString();
    } catch (UserInterruptException e) {
      // A pause can take long, and a second Ctrl-C must get through meanwhile.
      Thread.ofPlatform().daemon().start(this::controlC);
      return "";
    } catch (EndOfFileException e) {
      return null;
    }
  }

  @Override
  public boolean isScript() {
    return false;
  }

  @Override
  public Screen screen() {
    return screen;
  }

  @Override
  public void close() throws IOException {
    terminal.close();
  }

  private void controlC() {
    Interpreter current = interpreter;
    if (current != null) {
      current.controlC();
    }
  }

  private void complete(ParsedLine line, List<Candidate> candidates) {
    Interpreter current = interpreter;
    if (current != null) {
      current
          .completions(line.words().subList(0, line.wordIndex()))
          .forEach(word -> candidates.add(new Candidate(word)));
    }
  }

  /** Puts what a run writes during typing above the prompt, a line at a time. */
  private PrintStream abovePrompt(OutputStream sink) {
    ByteArrayOutputStream line = new ByteArrayOutputStream();
    OutputStream stream =
        new OutputStream() {
          @Override
          public void write(int value) throws IOException {
            write(new byte[] {(byte) value}, 0, 1);
          }

          @Override
          public void write(byte[] bytes, int offset, int length) throws IOException {
            line.write(bytes, offset, length);
            if (!reader.isReading()) {
              line.writeTo(sink);
              line.reset();
            } else if (length > 0 && bytes[offset + length - 1] == '\n') {
              reader.printAbove(line.toString(UTF_8));
              line.reset();
            }
          }
        };
    return new PrintStream(stream, false, UTF_8);
  }
}
