package org.weftsim.process;

import org.weftsim.model.Level;
import org.weftsim.model.State;
import org.weftsim.model.Tally;

/** What a store and a tank share: a line of putters, a line of takers, and their statistics. */
@State
abstract class Buffer {
  /** A wait in one of the two lines. */
  abstract static class Transfer extends Wait {
    private final double since = Task.now();
    private final Buffer buffer;
    private final boolean puts;

    Transfer(Buffer buffer, boolean puts) {
      this.buffer = buffer;
      this.puts = puts;
    }

    @Override
    final void begin() {
      buffer.waiters++;
      buffer.line(puts).add(this);
      buffer.statistics(puts).joined();
    }

    @Override
    final void leave() {
      buffer.waiters--;
      buffer.line(puts).remove(this);
      buffer.statistics(puts).left();
      buffer.settle();
    }

    final void serve() {
      buffer.waiters--;
      buffer.statistics(puts).served(since);
      buffer.line(puts).serve(this);
    }
  }

  final FifoLine putters = new FifoLine();
  final FifoLine takers = new FifoLine();
  final LineStatistics ofPutters = new LineStatistics();
  final LineStatistics ofTakers = new LineStatistics();
  final Occupancy occupancy;

  /** The length of both lines together. While it is zero, nothing looks at them. */
  int waiters;

  Buffer(double capacity, double contents) {
    this.occupancy = new Occupancy(capacity, contents);
  }

  /** Returns the number of tasks that wait to take. */
  public int lineLength() {
    return takers.length();
  }

  /** Returns the mean contents, as a share of the mean capacity. */
  public double utilisation() {
    return occupancy.utilisation();
  }

  /** Returns the contents over time. Like the other statistics, it is for reading and merging. */
  public Level busy() {
    return occupancy.used;
  }

  /** Returns the number of tasks that wait to take, over time. */
  public Level waiting() {
    return ofTakers.waiting;
  }

  /** Returns the waits of those who took something, the zero ones included. */
  public Tally waits() {
    return ofTakers.waits;
  }

  /** Returns the number of tasks that wait to put, over time. */
  public Level waitingToPut() {
    return ofPutters.waiting;
  }

  /** Returns the waits of those who put something, the zero ones included. */
  public Tally waitsToPut() {
    return ofPutters.waits;
  }

  /** Follows each change: serves whoever can be served, and notes the contents. */
  abstract void settle();

  /** Returns the end of its text. */
  final String lines() {
    return ", " + putters.length() + " wait to put, " + takers.length() + " to take]";
  }

  final void warmUpAll(double end) {
    occupancy.warmUp(end);
    ofPutters.warmUp(end);
    ofTakers.warmUp(end);
  }

  final FifoLine line(boolean puts) {
    return puts ? putters : takers;
  }

  final LineStatistics statistics(boolean puts) {
    return puts ? ofPutters : ofTakers;
  }
}
