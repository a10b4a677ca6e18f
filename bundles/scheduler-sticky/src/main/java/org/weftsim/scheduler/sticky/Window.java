package org.weftsim.scheduler.sticky;

import jdk.internal.vm.annotation.Contended;
import org.weftsim.spi.WorkerClocks;

/**
 * How far one worker may run past the slowest. It widens while little is undone, and narrows if
 * not.
 */
@Contended
final class Window {
  private static final int BATCH = 16;
  private static final int SHORTEST_PERIOD = 256;
  private static final double TOO_WASTEFUL = 0.04;
  private static final double TOO_CAREFUL = 0.02;

  /** Nothing commits until every LP has had its turn, so a window must not hold more than this. */
  private static final int MOST_EVENTS = 12_000;

  private final WorkerClocks clocks;
  private final int worker;
  private double clock;

  private double slowestOther;
  private double width;

  /** The least width that would have admitted an event that was refused. */
  private double missed = Double.POSITIVE_INFINITY;

  private double periodStart;
  private int ran;
  private int undone;

  Window(WorkerClocks clocks, int worker) {
    this.clocks = clocks;
    this.worker = worker;
  }

  void publish(double time) {
    if (clock != time) {
      clock = time;
      clocks.set(worker, time);
    }
  }

  /** Looks at the other workers, and returns the most events for the next batch. */
  int look() {
    slowestOther = clocks.slowestBut(worker);
    // A period lasts a whole window, since its rollbacks come only as the other LPs catch up.
    double floor = Math.min(clock, slowestOther);
    if (ran >= MOST_EVENTS || (ran >= SHORTEST_PERIOD && floor >= periodStart + width)) {
      retune();
      periodStart = floor;
    }
    return BATCH;
  }

  /** Returns whether an event may run, given the time of the worker's earliest. */
  boolean admits(double time, double earliest) {
    double ahead = time - Math.min(earliest, slowestOther);
    if (ahead < width) {
      return true;
    }
    if (ahead > 0) {
      missed = Math.min(missed, ahead);
    }
    return false;
  }

  boolean isSlowest(double earliest) {
    return earliest <= slowestOther;
  }

  void ran() {
    ran++;
  }

  void undone(int events) {
    undone += events;
  }

  private void retune() {
    if (undone > TOO_WASTEFUL * ran || ran >= MOST_EVENTS) {
      width *= 0.7;
    } else if (undone < TOO_CAREFUL * ran && ran < MOST_EVENTS / 2 && Double.isFinite(missed)) {
      width = 1.4 * Math.max(width, missed);
    }
    missed = Double.POSITIVE_INFINITY;
    ran = 0;
    undone = 0;
  }
}
