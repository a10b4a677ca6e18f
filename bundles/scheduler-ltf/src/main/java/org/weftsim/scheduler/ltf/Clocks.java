package org.weftsim.scheduler.ltf;

import java.util.concurrent.atomic.AtomicLongArray;
import org.weftsim.spi.Simulation;

/** The time of each worker's next event, as it last said. A stale one costs speed and no more. */
final class Clocks {
  /** Two cache lines, since processors fetch them in pairs. */
  private static final int STRIDE = 16;

  private final AtomicLongArray times;
  private final Simulation simulation;
  private final int workers;

  Clocks(Simulation simulation) {
    this.simulation = simulation;
    this.workers = simulation.workers();
    this.times = new AtomicLongArray((workers + 2) * STRIDE);
  }

  void set(int worker, double time) {
    times.setOpaque((worker + 1) * STRIDE, Double.doubleToRawLongBits(time));
  }

  double slowestBut(int worker) {
    long least = Double.doubleToRawLongBits(simulation.timeElsewhere());
    for (int other = 0; other < workers; other++) {
      if (other != worker) {
        // Times are not negative, so their bits order as they do.
        least = Math.min(least, times.getOpaque((other + 1) * STRIDE));
      }
    }
    return Double.longBitsToDouble(least);
  }
}
