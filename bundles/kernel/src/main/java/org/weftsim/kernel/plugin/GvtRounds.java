package org.weftsim.kernel.plugin;

import java.util.concurrent.atomic.AtomicInteger;
import org.weftsim.spi.Key;

/**
 * The kernel's own record of the reports that a GVT plugin has taken in one phase, and so of what
 * that plugin can know. A round ends with the report of the last worker.
 */
final class GvtRounds {
  /**
   * A round that has ended.
   *
   * @param number counts from 1
   * @param least its result
   * @param highest the greatest result so far
   */
  record Round(long number, Key least, Key highest) {}

  private final Key[] reports;
  private final AtomicInteger arrived = new AtomicInteger();
  private volatile Round latest = new Round(0, Key.FIRST, Key.FIRST);
  private volatile boolean irregular;

  // Guarded by this.
  private long starvedAfter;
  private int starved;

  GvtRounds(int workers) {
    this.reports = new Key[workers];
  }

  Round latest() {
    return latest;
  }

  /** Takes a worker's one report for the round after the latest. */
  void report(int worker, Key key) {
    // The increment publishes the report to whoever arrives last.
    reports[worker] = key;
    if (arrived.incrementAndGet() == reports.length) {
      Key least = Key.LAST;
      for (Key report : reports) {
        least = least.min(report);
      }
      Round before = latest;
      arrived.set(0);
      latest =
          new Round(
              before.number() + 1,
              least,
              least.compareTo(before.highest()) > 0 ? least : before.highest());
    }
  }

  /** Hears that the plugin's rounds are not these, as it has asked a worker twice in one. */
  void markIrregular() {
    irregular = true;
  }

  boolean isIrregular() {
    return irregular;
  }

  /** Hears that a worker has waited long since a round; returns whether it is the last to do so. */
  synchronized boolean starve(long round) {
    if (round < starvedAfter) {
      return false;
    }
    starved = round == starvedAfter ? starved + 1 : 1;
    starvedAfter = round;
    return starved == reports.length;
  }
}
