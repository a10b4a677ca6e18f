package org.weftsim.kernel.exec;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.weftsim.memory.JavaGarbage;
import org.weftsim.run.RunFailure;
import org.weftsim.run.Trace;
import org.weftsim.spi.Key;

/**
 * The run's output. Workers commit at their own pace, so an event's output waits here until every
 * worker has committed past its key.
 */
public final class OrderedOutput {
  /** The output of a committed event. */
  public record Entry(Key key, EventOutput eventOutput) {}

  private final OutputStream out;
  private final OutputStream err;
  private final RunSignals signals;
  private final Queue<Entry> waiting = new PriorityQueue<>(Comparator.comparing(Entry::key));
  private final Map<Integer, Key> committed = new HashMap<>();
  private volatile boolean anyWaiting;
  private @Nullable OutputStream unflushed;
  private @Nullable Consumer<Entry> diversion;
  private @Nullable Trace trace;
  private Consumer<byte[]> tables = _ -> {};
  private boolean keepsTableRows;
  private long written;

  /** Creates the output of a run; a stream that fails ends the run. */
  public OrderedOutput(OutputStream out, OutputStream err, RunSignals signals) {
    this.out = new BufferedOutputStream(out);
    this.err = new BufferedOutputStream(err);
    this.signals = signals;
  }

  /** Has events add their rows to a trace. Call it before there is any worker. */
  public void traceTo(Trace target) {
    trace = target;
  }

  @Nullable Trace trace() {
    return trace;
  }

  /** Writes a committed event's row. */
  public synchronized void writeRow(byte[] row) {
    written += row.length;
    Objects.requireNonNull(trace).write(row);
  }

  /**
   * Says what takes the rows of tables. Call it before there is any worker.
   *
   * @param keepsRows false if it wants only those that declare a table
   */
  public void tablesTo(Consumer<byte[]> target, boolean keepsRows) {
    tables = target;
    keepsTableRows = keepsRows;
  }

  boolean keepsTableRows() {
    return keepsTableRows;
  }

  /** Writes a committed row of a table. */
  public synchronized void writeTableRow(byte[] row) {
    written += row.length;
    tables.accept(row);
  }

  /** Hands committed output to a consumer, which writes it in order. Call it before any commit. */
  public void divert(Consumer<Entry> target) {
    diversion = target;
  }

  /** Takes what one of the workers has committed below a GVT, and empties the list. */
  public void commit(int worker, int workers, Key gvt, List<Entry> entries) {
    if (diversion != null) {
      entries.forEach(diversion);
      entries.clear();
    }
    // With nothing waiting, a worker's mark may stay behind: that only delays the next entry.
    if (anyWaiting || !entries.isEmpty()) {
      merge(worker, workers, gvt, entries);
    }
  }

  private synchronized void merge(int worker, int workers, Key gvt, List<Entry> entries) {
    waiting.addAll(entries);
    entries.clear();
    committed.put(worker, gvt);
    writeBelow(committed.size() < workers ? Key.FIRST : Collections.min(committed.values()));
  }

  /** Writes all that waits, once every worker has committed up to a cut. */
  public synchronized void drain() {
    writeBelow(Key.LAST);
  }

  /** Writes the output of events that have committed up to a cut. */
  public synchronized void drain(List<Entry> entries) {
    // Each worker's entries are all but in order, which a sort makes use of and a heap does not.
    List<Entry> all = new ArrayList<>(entries);
    all.addAll(waiting);
    waiting.clear();
    all.sort(Comparator.comparing(Entry::key));
    all.forEach(entry -> entry.eventOutput().writeTo(this));
    drain();
  }

  private void writeBelow(Key key) {
    while (!waiting.isEmpty() && waiting.element().key().compareTo(key) < 0) {
      waiting.remove().eventOutput().writeTo(this);
    }
    anyWaiting = !waiting.isEmpty();
    flush();
    JavaGarbage.limit();
  }

  /** Writes at once, for code that runs at a cut. */
  public synchronized void write(boolean toErr, byte[] bytes, int offset, int length) {
    written += length;
    OutputStream stream = toErr ? err : out;
    if (!stream.equals(unflushed)) {
      // Both may go to one terminal, which must show them in order.
      flush();
      unflushed = stream;
    }
    try {
      stream.write(bytes, offset, length);
    } catch (IOException e) {
      fail(e);
    }
  }

  /** Returns the bytes of all text and rows that have been written. */
  public synchronized long written() {
    return written;
  }

  /** Passes on all that has been written. */
  public synchronized void flush() {
    try {
      if (unflushed != null) {
        unflushed.flush();
      }
    } catch (IOException e) {
      fail(e);
    }
    unflushed = null;
  }

  private void fail(IOException cause) {
    signals.fail(
        new RunFailure(
            RunFailure.Kind.RESOURCE,
            "cannot write the model's output: " + cause.getMessage(),
            cause));
  }
}
