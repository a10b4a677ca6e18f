package org.weftsim.models.pcs;

/** The totals for {@code totals=static}. Events only add to them, so they cause no rollback. */
final class SharedTotals {
  static long calls;
  static long blocked;
  static long handoffs;
  static long dropped;
  static long milliPower;

  private SharedTotals() {}

  static void add(Totals change) {
    calls += change.calls();
    blocked += change.blocked();
    handoffs += change.handoffs();
    dropped += change.dropped();
    milliPower += change.milliPower();
  }

  static Totals get() {
    return new Totals(calls, blocked, handoffs, dropped, milliPower);
  }
}
