package org.weftsim.models.pcs;

/**
 * The network's statistics. Power is summed in whole thousandths, so that the order of adding does
 * not matter.
 *
 * @param calls new calls, with those that were blocked
 * @param handoffs moves between cells, with those that were dropped for want of a channel
 */
record Totals(long calls, long blocked, long handoffs, long dropped, long milliPower) {
  static final Totals NONE = new Totals(0, 0, 0, 0, 0);

  /** Counts one request for a channel; a power of 0 means that none was free. */
  static Totals of(boolean handoff, double power) {
    int refused = power == 0 ? 1 : 0;
    long milliPower = Math.round(power * 1000);
    return handoff
        ? new Totals(0, 0, 1, refused, milliPower)
        : new Totals(1, refused, 0, 0, milliPower);
  }

  Totals plus(Totals other) {
    return new Totals(
        calls + other.calls,
        blocked + other.blocked,
        handoffs + other.handoffs,
        dropped + other.dropped,
        milliPower + other.milliPower);
  }

  /** Returns the mean power that a call was given on getting a channel. */
  double meanPower() {
    long admitted = calls - blocked + handoffs - dropped;
    return admitted == 0 ? 0 : milliPower / 1000.0 / admitted;
  }
}
