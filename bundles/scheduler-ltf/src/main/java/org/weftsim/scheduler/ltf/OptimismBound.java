package org.weftsim.scheduler.ltf;

import jdk.internal.vm.annotation.Contended;
import org.weftsim.spi.WorkerClocks;

/**
 * The bound on optimism: how many events a worker may run past the slowest of the others. Counting
 * events needs no knowledge of the model's time scale. The bound shrinks while much is undone, and
 * grows while little is and the worker has to wait.
 */
@Contended
final class OptimismBound {
  static final int TUNED = 0;
  static final int MOST = 1 << 13;

  private static final int LEAST = 2;
  private static final int FIRST = 64;
  private static final int LEAST_HEAVY = 5;
  private static final long HEAVY_NANOS = 10_000_000;
  private static final int LONGEST_BATCH = 128;
  private static final int SHORTEST_PERIOD = 512;
  private static final double TOO_WASTEFUL = 0.03;
  private static final double TOO_CAREFUL = 0.015;

  /** Only every so many events have their time noted, which keeps the notes in the cache. */
  private static final int NOTES = 256;

  private final WorkerClocks clocks;
  private final int worker;
  private final boolean tuned;
  private final double[] notes = new double[NOTES];
  private int most = MOST;
  private int bound;
  private int spacing;
  private int notesBack;
  private int noted;
  private int untilNote;
  private double slowest;
  private double published = -1;
  private int ran;
  private int undone;
  private boolean waited;

  OptimismBound(WorkerClocks clocks, int worker, int bound) {
    this.clocks = clocks;
    this.worker = worker;
    this.tuned = bound == TUNED;
    setBound(tuned ? FIRST : bound);
  }

  int beginBatch() {
    slowest = clocks.slowestBut(worker);
    if (ran >= Math.max(SHORTEST_PERIOD, 8 * bound)) {
      retune();
    }
    // Messages wait for the end of their batch, which must come well within the lead.
    return Math.clamp(bound / 3, 1, LONGEST_BATCH);
  }

  /** Returns whether an event may run now. That of the slowest worker always may. */
  boolean admit(double time) {
    if (untilNote == 0) {
      if (time > slowest && notes[(noted - notesBack) & (NOTES - 1)] > slowest) {
        waited = true;
        return false;
      }
      notes[noted++ & (NOTES - 1)] = time;
      untilNote = spacing;
      ran += spacing;
    }
    untilNote--;
    return true;
  }

  void publish(double time) {
    if (time != published) {
      published = time;
      clocks.set(worker, time);
    }
  }

  void undone(int events) {
    undone += events;
  }

  /** Tuning by counts would take seconds over such events, and a batch of them delays messages. */
  void heavy(long nanosPerEvent) {
    most = nanosPerEvent == 0 ? MOST : Math.clamp(HEAVY_NANOS / nanosPerEvent, LEAST_HEAVY, MOST);
    if (tuned && bound > most) {
      setBound(most);
    }
  }

  private void retune() {
    if (tuned && undone > TOO_WASTEFUL * ran) {
      setBound(Math.max(LEAST, bound - 1 - bound / (undone > ran / 4 ? 2 : 8)));
    } else if (tuned && waited && undone < TOO_CAREFUL * ran) {
      setBound(Math.min(most, bound + 1 + bound / 8));
    }
    ran = 0;
    undone = 0;
    waited = false;
  }

  private void setBound(int events) {
    bound = events;
    spacing = Math.max(1, events / 16);
    notesBack = events / spacing;
  }
}
