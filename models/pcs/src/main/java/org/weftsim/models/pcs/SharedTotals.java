package org.weftsim.models.pcs;

/**
 * The totals in static fields. With {@code totals=static} events only add to them, which causes no
 * rollback. With {@code totals=read} each event depends on the one before.
 */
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

  static void set(Totals totals) {
    calls = totals.calls();
    blocked = totals.blocked();
    handoffs = totals.handoffs();
    dropped = totals.dropped();
    milliPower = totals.milliPower();
  }

  static Totals get() {
    return new Totals(calls, blocked, handoffs, dropped, milliPower);
  }
}
