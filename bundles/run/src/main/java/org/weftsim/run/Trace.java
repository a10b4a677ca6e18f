package org.weftsim.run;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Optional;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * Asks a run for its committed events in order, as an attachment of its settings. They are rows of
 * CSV, and the same in every engine. A stream that fails ends the trace, and not the run.
 */
public final class Trace {
  private static final String HEADER = "time,depth,sender,count,lp,class,event\n";

  /** Opens the stream. */
  public interface Target {
    OutputStream open() throws IOException;
  }

  private final IntPredicate lps;
  private final double from;
  private final double before;
  private final Target target;
  private @Nullable OutputStream out;
  private boolean ended;
  private @Nullable IOException failure;

  /**
   * Prepares a trace of the events for some LPs, from one time on and before another. The target is
   * opened at the first {@link #write}, so a run that is refused leaves it alone.
   */
  public Trace(IntPredicate lps, double from, double before, Target target) {
    this.lps = lps;
    this.from = from;
    this.before = before;
    this.target = target;
  }

  /** Returns a trace of the same events whose rows go to a stream, with no header. */
  public Trace relayedTo(OutputStream rows) {
    Trace relayed = new Trace(lps, from, before, () -> rows);
    synchronized (relayed) {
      relayed.out = rows;
    }
    return relayed;
  }

  /** Returns whether an event belongs in the trace. Any thread may ask. */
  public boolean wants(int lp, double time) {
    return time >= from && time < before && lps.test(lp);
  }

  /**
   * Returns an event's row. Each cell begins with a digit or a Java name, so a spreadsheet takes
   * none for a formula.
   */
  public static byte[] row(
      double time, long depth, int sender, long count, int lp, String lpClass, Object event) {
    String text = EventText.of(event).replace("\"", "\"\"");
    String key = time + "," + depth + "," + sender + "," + count;
    return (key + "," + lp + "," + lpClass + ",\"" + text + "\"\n").getBytes(UTF_8);
  }

  /** Takes rows whose events have committed. */
  public synchronized void write(byte[] rows) {
    if (failure != null || ended) {
      return;
    }
    try {
      if (out == null) {
        out = target.open();
        out.write(HEADER.getBytes(UTF_8));
      }
      out.write(rows);
    } catch (IOException e) {
      failure = e;
    }
  }

  /** Closes the stream, and returns why rows were lost, if any were. */
  public synchronized Optional<IOException> end() {
    ended = true;
    try {
      if (out != null) {
        out.close();
      }
    } catch (IOException e) {
      failure = failure == null ? e : failure;
    }
    return Optional.ofNullable(failure);
  }
}
