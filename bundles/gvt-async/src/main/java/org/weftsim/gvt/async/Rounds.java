package org.weftsim.gvt.async;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import org.weftsim.spi.Key;

/**
 * What the agents share. The phase counts up: odd while a round is under way, even between rounds.
 * Any worker may begin a round, and the last to report finishes it.
 */
final class Rounds {
  private final AtomicLong phase = new AtomicLong();
  private final AtomicInteger arrived = new AtomicInteger();
  private final Key[] reports;

  /** Written before the phase that announces it. */
  private Key result = Key.FIRST;

  Rounds(int workers) {
    this.reports = new Key[workers];
  }

  static long begun(long phase) {
    return (phase + 1) / 2;
  }

  static long finished(long phase) {
    return phase / 2;
  }

  long phase() {
    return phase.get();
  }

  Key result() {
    return result;
  }

  /** Begins the round after an even phase, unless another worker just has. */
  void begin(long idlePhase) {
    phase.compareAndSet(idlePhase, idlePhase + 1);
  }

  void report(int worker, Key least) {
    // The increment publishes the report to whoever arrives last.
    reports[worker] = least;
    if (arrived.incrementAndGet() == reports.length) {
      Key gvt = Key.LAST;
      for (Key report : reports) {
        gvt = gvt.min(report);
      }
      result = gvt;
      arrived.set(0);
      phase.incrementAndGet();
    }
  }
}
