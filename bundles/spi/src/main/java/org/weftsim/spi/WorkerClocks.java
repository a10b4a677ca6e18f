package org.weftsim.spi;

import java.util.concurrent.atomic.AtomicLongArray;

/**
 * The time of each worker's next event, for a {@link Scheduler} that keeps workers together. A look
 * costs the same however many there are: it reads the last laggard and a few others in turn. So
 * among many workers a new laggard is found some looks late, which costs speed and no more.
 */
public final class WorkerClocks {
  /** Two cache lines, since processors fetch them in pairs. */
  private static final int STRIDE = 16;

  private static final int OTHERS_PER_LOOK = 4;

  private final AtomicLongArray times;

  /** For each worker its laggard, and the worker that it has read last. */
  private final int[] looks;

  private final Simulation simulation;
  private final int workers;

  /** Creates the clocks of a simulation's workers, all at zero. */
  public WorkerClocks(Simulation simulation) {
    this.simulation = simulation;
    this.workers = simulation.workers();
    this.times = new AtomicLongArray((workers + 2) * STRIDE);
    this.looks = new int[(workers + 2) * 2 * STRIDE];
  }

  /** Publishes a worker's time. Only that worker may. */
  public void set(int worker, double time) {
    times.setOpaque((worker + 1) * STRIDE, Double.doubleToRawLongBits(time));
  }

  /** Returns about the least time of all other workers, those of other ranks included. */
  public double slowestBut(int worker) {
    int own = (worker + 1) * 2 * STRIDE;
    double least = timeOf(looks[own], worker);
    for (int i = Math.min(workers, OTHERS_PER_LOOK); i > 0; i--) {
      int other = looks[own + 1] + 1 == workers ? 0 : looks[own + 1] + 1;
      looks[own + 1] = other;
      double time = timeOf(other, worker);
      if (time < least) {
        least = time;
        looks[own] = other;
      }
    }
    return Math.min(least, simulation.timeElsewhere());
  }

  private double timeOf(int other, int reader) {
    return other == reader
        ? Double.POSITIVE_INFINITY
        : Double.longBitsToDouble(times.getOpaque((other + 1) * STRIDE));
  }
}
