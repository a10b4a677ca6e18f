package org.weftsim.command.run;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import org.jspecify.annotations.Nullable;
import org.weftsim.command.input.Mistakes;
import org.weftsim.engine.RunFailure;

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

  /** Takes the two streams, and whether the second is a terminal. */
  public Screen(OutputStream out, OutputStream err, boolean terminal) {
    this.out = new Channel(out);
    this.err = new Channel(err);
    this.terminal = terminal;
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

  /** Fails if any of stdout was lost, as to a full disk or a closed pipe. */
  public void checkOut() {
    IOException failure = out.failure;
    if (failure != null) {
      throw new RunFailure(
          RunFailure.Kind.RESOURCE, "cannot write to stdout: " + Mistakes.reason(failure), failure);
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
    private final OutputStream sink;
    private boolean midLine;
    private volatile @Nullable IOException failure;

    Channel(OutputStream sink) {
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
      try {
        sink.write(bytes, offset, length);
        sink.flush();
      } catch (IOException e) {
        failure = e;
      }
    }
  }
}
