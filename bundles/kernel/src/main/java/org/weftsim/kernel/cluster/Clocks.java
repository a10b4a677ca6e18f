package org.weftsim.kernel.cluster;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicLongArray;
import org.weftsim.memory.LongStack;

/**
 * Tells the ranks that this one sends to how far it has come, so that their schedulers can bound
 * their optimism. A stale clock costs speed and no more.
 */
final class Clocks {
  /** Two cache lines, since processors fetch them in pairs. */
  private static final int STRIDE = 16;

  private final Wire wire;
  private final int workers;
  private final AtomicLongArray own;
  private final boolean[] isReceiver;
  private final LongStack receivers = new LongStack();

  /** NaN for a rank that has never told. */
  private final double[] heard;

  private final LongStack tellers = new LongStack();
  private double told = Double.NaN;
  private volatile double slowest = Double.POSITIVE_INFINITY;

  Clocks(Wire wire, int workers) {
    this.wire = wire;
    this.workers = workers;
    this.own = new AtomicLongArray((workers + 1) * STRIDE);
    this.isReceiver = new boolean[wire.ranks()];
    this.heard = new double[wire.ranks()];
    Arrays.fill(heard, Double.NaN);
    wire.on(RecordKind.CLOCK, (from, in) -> hear(from, in.getDouble()));
  }

  double slowest() {
    return slowest;
  }

  /** Notes the time of a worker's next event. It needs no lock. */
  void set(int worker, double time) {
    own.setOpaque((worker + 1) * STRIDE, Double.doubleToRawLongBits(time));
  }

  void addReceiver(int rank) {
    if (!isReceiver[rank]) {
      isReceiver[rank] = true;
      receivers.push(rank);
      told = Double.NaN;
    }
  }

  /** Writes this rank's time to its receivers, if that has changed. */
  void tell() {
    long least = Long.MAX_VALUE;
    for (int worker = 0; worker < workers; worker++) {
      // Times are not negative, so their bits order as they do.
      least = Math.min(least, own.getOpaque((worker + 1) * STRIDE));
    }
    double time = Double.longBitsToDouble(least);
    if (time != told) {
      told = time;
      for (int i = 0; i < receivers.size(); i++) {
        wire.record((int) receivers.get(i), RecordKind.CLOCK).putDouble(time);
      }
    }
  }

  private void hear(int rank, double time) {
    if (Double.isNaN(heard[rank])) {
      tellers.push(rank);
    }
    heard[rank] = time;
    double least = time;
    for (int i = 0; i < tellers.size(); i++) {
      least = Math.min(least, heard[(int) tellers.get(i)]);
    }
    slowest = least;
  }
}
