package org.weftsim.kernel.control;

import org.jspecify.annotations.Nullable;

/**
 * Decides when the state moves between the Java heap and stocks. A move is a trial: it has an
 * allowance of time to lose, and the state goes back unless the new place wins before that is
 * spent.
 */
final class HandOverPolicy {
  /**
   * A trial that is under way.
   *
   * @param rival what an event took in the place that the state has left
   */
  private record Trial(long began, long events, double rival, double allowance) {}

  private static final int WINS_NEEDED = 2;

  /** The first span in a new place is mostly compiling. */
  private static final int LEAST_SPANS = 2;

  private final Gauges gauges;
  private final int threads;

  private final RateMeter meter;
  private @Nullable Trial trial;
  private int spans;
  private int wins;
  private boolean moved;
  private double lostInTrials;
  private long notBefore;

  /** What an event took in the last span, or zero. */
  private double latest;

  HandOverPolicy(Gauges gauges, int threads) {
    this.gauges = gauges;
    this.threads = threads;

    this.meter = new RateMeter(gauges);
  }

  boolean isTrying() {
    return trial != null;
  }

  /** Returns whether a trial needs a cut to be judged at. */
  boolean isDue() {
    return trial != null && meter.age() >= 2 * Constants.SPAN;
  }

  boolean hasMoved() {
    return moved;
  }

  /** Hears that the state has arrived in its new place. */
  void arrived() {
    moved = true;
    latest = 0;
    meter.restart();
  }

  /** At a cut: returns whether to move, given the stocks' modes or null on the heap. */
  boolean wantsMove(@Nullable StockModes stocks) {
    if (!moved && stocks != null && stocks.favoursHeap() && correctsFirstGuess(stocks.forecast())) {
      return true;
    }
    RateMeter.Sample span = meter.take(Constants.SPAN);
    if (span == null) {
      return false;
    }
    double cost = span.nanosPerEvent();
    // One span may have been slowed by chance, so the better of two counts.
    double steady = Math.min(latest, cost);
    latest = cost;
    Trial current = trial;
    return current != null
        ? goesBack(current, cost, steady, stocks)
        : steady > 0 && beginsTrial(steady, stocks);
  }

  /** To stay would lose against the plain engine, so this waits for no allowance. */
  private boolean correctsFirstGuess(Forecast forecast) {
    double cost = forecast.nanosPerEvent();
    return gauges.nanosLeft(cost) * forecast.heapSaving() > handOver()
        && begin(cost, 2 * handOver() + Constants.COMPILING);
  }

  private boolean beginsTrial(double cost, @Nullable StockModes stocks) {
    boolean promising =
        stocks == null ? cost * threads >= Constants.HEAVY_FOR_HEAP : stocks.isStuckOnOneCore();
    double least = 2 * handOver() + (promising ? Constants.QUICK_COMPILING : Constants.COMPILING);
    double length =
        Math.min(
            gauges.nanos() + gauges.nanosLeft(cost), (double) Constants.FORESIGHT * gauges.nanos());
    double allowance =
        length * (promising ? Constants.PROMISING_TRIAL_SHARE : Constants.TRIAL_SHARE)
            - lostInTrials;
    return gauges.nanos() >= notBefore
        && allowance >= least
        && repays(cost, least)
        && begin(cost, allowance);
  }

  private boolean repays(double cost, double price) {
    return gauges.nanosLeft(cost) * Constants.EXPECTED_GAIN > price;
  }

  private boolean begin(double rival, double allowance) {
    if (!gauges.fitsTwice() || !gauges.isWoven()) {
      return false;
    }
    trial = new Trial(gauges.nanos(), gauges.events(), rival, allowance);
    spans = 0;
    wins = 0;
    return true;
  }

  private boolean goesBack(Trial current, double cost, double steady, @Nullable StockModes stocks) {
    boolean onHeap = stocks == null;
    long nanos = gauges.nanos() - current.began();
    double lost = nanos - (gauges.events() - current.events()) * current.rival();
    wins =
        cost <= current.rival() * (onHeap ? 1 / Constants.MARGIN : Constants.MARGIN) ? wins + 1 : 0;
    boolean won = wins >= WINS_NEEDED;
    // What is spent is spent, and a place that keeps up loses little more by going on.
    double allowance = current.allowance() * (cost * Constants.MARGIN <= current.rival() ? 2 : 1);
    boolean affordable = ++spans < LEAST_SPANS || lost + handOver() < allowance;
    double mostSpeedUp = stocks == null || stocks.usesAllThreads() ? 1 / Constants.MARGIN : threads;
    boolean hopeless =
        nanos > handOver() + Constants.COMPILING && steady > mostSpeedUp * current.rival();
    if (!won && (wins > 0 || (affordable && !hopeless && nanos < Constants.LONGEST_TRIAL))) {
      return false;
    }
    trial = null;
    notBefore = Constants.TRIAL_SPACING * gauges.nanos();
    lostInTrials += Math.max(0, lost) + (won ? 0 : handOver());
    double gain = gauges.nanosLeft(cost) * (1 - current.rival() / cost);
    boolean worthIt = onHeap ? gain > handOver() + Constants.COMPILING : gain > handOver();
    return !won && worthIt && gauges.fitsTwice();
  }

  private double handOver() {
    return Constants.HAND_OVER + Constants.HAND_OVER_PER_BYTE * gauges.stateBytes();
  }
}
