package org.weftsim.command.run;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.OutputStream;
import java.io.PrintStream;
import org.weftsim.run.RunFailure;

/**
 * Stdout and stderr, and on a terminal a status line that gives way to whatever else is written.
 */
public final class Screen {
  private static final String ERASE_LINE = "\r\033[K";

  /** A line that wrapped could not be erased, so the terminal is told to cut it off. */
  private static final String WRAP_OFF = "\033[?7l";

  private static final String WRAP_ON = "\033[?7h";

  private final Channel out;
  private final Channel err;
  private final boolean terminal;
  private boolean statusShown;
  private boolean muted;

  /** Takes the two streams, and whether the second is a terminal. */
  public Screen(PrintStream out, PrintStream err, boolean terminal) {
    this.out = new Channel(out);
    this.err = new Channel(err);
    this.terminal = terminal;
  }

  /** Says whether to drop all that is written, as every rank but the first does. */
  synchronized void mute(boolean now) {
    muted = now;
  }

  /** Returns whether stderr is a terminal. */
  public boolean isTerminal() {
    return terminal;
  }

  /** Returns stdout. Writing to it never throws: see {@link #checkOut}. */
  public OutputStream out() {
    return out;
  }

  /** Returns stderr. Writing to it never throws. */
  public OutputStream err() {
    return err;
  }

  /** Writes a line of its own to stdout, even if the model left one unfinished. */
  public void print(String line) {
    out.line(line);
  }

  /** Writes a line of its own to stderr. */
  public void tell(String line) {
    err.line(line);
  }

  /** Fails if any of stdout was lost. */
  public void checkOut() {
    if (out.sink.checkError()) {
      throw new RunFailure(
          RunFailure.Kind.RESOURCE,
          "cannot write to stdout: the pipe is closed or the disk is full");
    }
  }

  /** Replaces the status line, unless that would erase a line that the model has begun. */
  synchronized void status(String text) {
    if (terminal && !out.midLine && !err.midLine) {
      err.control(ERASE_LINE + WRAP_OFF + text + WRAP_ON);
      statusShown = true;
    }
  }

  synchronized void eraseStatus() {
    if (statusShown) {
      err.control(ERASE_LINE);
      statusShown = false;
    }
  }

  private final class Channel extends OutputStream {
    private final PrintStream sink;
    private boolean midLine;

    Channel(PrintStream sink) {
      this.sink = sink;
    }

    @Override
    public void write(int value) {
      write(new byte[] {(byte) value}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) {
      if (length > 0) {
        synchronized (Screen.this) {
          eraseStatus();
          pass(bytes, offset, length);
          midLine = bytes[offset + length - 1] != '\n';
        }
      }
    }

    void line(String text) {
      synchronized (Screen.this) {
        byte[] bytes = ((midLine ? "\n" : "") + text + "\n").getBytes(UTF_8);
        write(bytes, 0, bytes.length);
      }
    }

    void control(String text) {
      byte[] bytes = text.getBytes(UTF_8);
      pass(bytes, 0, bytes.length);
    }

    private void pass(byte[] bytes, int offset, int length) {
      if (!muted) {
        sink.write(bytes, offset, length);
        sink.flush();
      }
    }
  }
}
