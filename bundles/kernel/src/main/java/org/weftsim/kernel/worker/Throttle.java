package org.weftsim.kernel.worker;

import jdk.internal.vm.annotation.Contended;

/**
 * Keeps a worker's history small: says when to ask for a GVT, and how many events may wait for it.
 */
@Contended
final class Throttle {
  /** Light events between two rounds. Their history then stays in the processor's cache. */
  static final int USUAL_PERIOD = 512;

  private static final int BYTES_PER_WORK = 512;
  private static final int WORK_PER_REFUEL = 64;
  private static final int FIRST_CAP = 64;
  private static final int LEAST_CAP = 8;
  private static final int MOST_CAP = 1 << 15;
  private static final long MOST_BYTES = 128 << 20;

  private final Parts parts;
  private final long allowedBytes;
  private int period = USUAL_PERIOD;
  private int cap = FIRST_CAP;
  private long eventsAtReport;
  private long bytesAtReport;
  private long refuelsAtReport;

  Throttle(Parts parts, int workers) {
    this.parts = parts;
    this.allowedBytes = Math.min(MOST_BYTES, parts.stage().heap().limitBytes() / 4 / workers);
  }

  void setPeriod(int work) {
    period = work;
  }

  /** Returns the most events that the history may hold. */
  int cap() {
    return cap;
  }

  boolean wantsRound() {
    long events = parts.tally().speculated - eventsAtReport;
    long work =
        events
            + (bytes() - bytesAtReport) / BYTES_PER_WORK
            + (parts.runner().refuels() - refuelsAtReport) * WORK_PER_REFUEL;
    return work >= period || events >= cap / 4;
  }

  void reported() {
    long events = parts.tally().speculated - eventsAtReport;
    if (events > 0) {
      long perEvent = 1 + (bytes() - bytesAtReport) / events;
      cap = Math.clamp(allowedBytes / perEvent, LEAST_CAP, Math.min(MOST_CAP, 2 * cap));
    }
    eventsAtReport = parts.tally().speculated;
    bytesAtReport = bytes();
    refuelsAtReport = parts.runner().refuels();
  }

  private long bytes() {
    return parts.tally().bytes + parts.recovery().bytesLogged() + parts.versioning().bytes();
  }
}
