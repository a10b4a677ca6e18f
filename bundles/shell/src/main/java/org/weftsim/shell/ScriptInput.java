package org.weftsim.shell;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.channels.Channels;
import org.jspecify.annotations.Nullable;
import org.weftsim.command.input.Mistakes;
import org.weftsim.command.run.Screen;

/** Commands from a pipe or a file, each obeyed as soon as it is whole. */
final class ScriptInput implements Input {
  private final Screen screen;

  // Unlike System.in, a channel lets Ctrl-C end a read.
  private final BufferedReader lines =
      new BufferedReader(
          new InputStreamReader(
              Channels.newInputStream(new FileInputStream(FileDescriptor.in).getChannel()), UTF_8));

  ScriptInput(Screen screen) {
    this.screen = screen;
  }

  @Override
  public @Nullable String next() throws IOException {
    StringBuilder command = new StringBuilder();
    for (String line = lines.readLine(); line != null; line = lines.readLine()) {
      if (line.indexOf(0) >= 0) {
        throw Mistakes.usage("the script on stdin is not UTF-8 text; save it as that");
      }
      command.append(command.isEmpty() ? "" : "\n").append(line.replaceFirst("^\uFEFF", ""));
      if (Interpreter.isWhole(command.toString())) {
        return command.toString();
      }
    }
    return command.isEmpty() ? null : command.toString();
  }

  @Override
  public boolean isScript() {
    return true;
  }

  @Override
  public Screen screen() {
    return screen;
  }
}
