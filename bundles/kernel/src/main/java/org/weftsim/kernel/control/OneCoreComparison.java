package org.weftsim.kernel.control;

import org.jspecify.annotations.Nullable;

/** Compares terms on all threads with samples of one core, and says when the next sample is due. */
final class OneCoreComparison {
  /** What runs in a sample, and how far ahead it must be to win. */
  enum Rival {
    /** The same strategy on one thread. */
    ITSELF,
    /** Events one by one, which the run may choose freely. */
    SEQUENTIAL,
    /** Events one by one, which are only the way out of a mode that the user has chosen. */
    WAY_OUT
  }

  /**
   * How all threads have done.
   *
   * @param unbeaten whether they have lasted a whole term
   * @param poor whether they make little use of the threads, though events are heavy
   */
  record Verdict(boolean lost, boolean unbeaten, boolean poor) {}

  private final ControlRequest request;
  private final Gauges gauges;
  private final SlowdownBudget budget = new SlowdownBudget();

  /** What an event takes on one core, and took on all in the last term or zero. */
  private double oneCore;

  private double allCores;

  /** The least that an event has taken in the present samples of one core. */
  private double fastest = Double.POSITIVE_INFINITY;

  private long term = Constants.FIRST_TERM;

  OneCoreComparison(ControlRequest request, Gauges gauges) {
    this.request = request;
    this.gauges = gauges;
  }

  /** Forgets how the last strategy did. */
  void restart() {
    allCores = 0;
    budget.refill();
  }

  /** Hears what an event takes on one core, from a forecast. */
  void expect(double nanosPerEvent) {
    oneCore = nanosPerEvent;
  }

  /**
   * Returns whether a term of some age is over, given any new sample of it.
   *
   * @param patient whether to sit out a slow start, as that of LPs which have just changed their
   *     rank
   */
  boolean isTermOver(Rival rival, long age, RateMeter.@Nullable Sample sample, boolean patient) {
    if (sample != null && oneCore > 0) {
      budget.record(
          sample, oneCore * allowedLoss(rival), patient ? 1.0 / Constants.RANK_PATIENCE : 1);
    }
    return budget.isSpent() || age >= Math.max(term, patient ? Constants.LONGEST_TERM : 0);
  }

  void endTerm(long nanos, long events) {
    allCores = (double) nanos / Math.max(1, events);
  }

  /** Keeps the terms long beside some time that a comparison has cost. */
  void allowFor(long nanos) {
    term = Math.max(term, Constants.TERM_PER_SAMPLE * nanos);
  }

  void beginSamples() {
    fastest = Double.POSITIVE_INFINITY;
  }

  /**
   * Hears a sample of one core, and returns whether those of so long are enough. A way out seldom
   * runs, so a sample may show code that has yet to be compiled. Its first goes on for a while, and
   * any for longer if that costs nothing.
   */
  boolean isEnough(Rival rival, long age, RateMeter.Sample sample) {
    fastest = Math.min(fastest, sample.nanosPerEvent());
    if (rival != Rival.WAY_OUT) {
      return true;
    } else if (Constants.FORCED_LOSS * fastest < allCores) {
      return age >= Constants.LONGEST_SAMPLE;
    }
    boolean mayBeLight = request.onRanks() || allCores < Constants.HEAVY_FOR_WINDOWS;
    return oneCore != 0 || !mayBeLight || age >= Constants.SETTLING;
  }

  /** Decides on the samples that have been enough. */
  Verdict judge(Rival rival) {
    // One slow sample may have lost its core.
    boolean poor =
        Math.min(oneCore, fastest) >= Constants.HEAVY_FOR_WINDOWS
            && allCores * Constants.WINDOW_EFFICIENCY * request.threads()
                > Math.max(oneCore, fastest);
    Verdict verdict = new Verdict(hasLost(rival), !budget.isSpent() && allCores > 0, poor);
    if (budget.isSpent()) {
      budget.refill();
    } else if (verdict.unbeaten()) {
      term = Math.max(term, Math.min(Constants.LONGEST_TERM, 2 * term));
    }
    // A sample among logs and cold code can be many times too slow, and would excuse any loss.
    boolean capped = rival != Rival.ITSELF && oneCore > 0;
    oneCore = capped ? Math.min(fastest, Constants.HEAVIER * oneCore) : fastest;
    allCores = 0;
    return verdict;
  }

  private boolean hasLost(Rival rival) {
    double tolerance = Math.max(Constants.FORCED_LOSS, allowedLoss(rival));
    if (allCores > Constants.HEAVIER * tolerance * fastest
        && (oneCore == 0 || rival == Rival.WAY_OUT)) {
      return true;
    }
    // A stall, or events that have grown heavier, can spend the budget of a mode that is ahead.
    boolean behind = rival != Rival.WAY_OUT || allCores > Constants.FORCED_LOSS * fastest;
    return oneCore > 0 && budget.isSpent() && behind && fastest <= Constants.HEAVIER * oneCore;
  }

  /** Returns how many times the time of one core all threads may take. */
  private double allowedLoss(Rival rival) {
    if (rival != Rival.WAY_OUT) {
      return 1;
    }
    return request.onRanks() && gauges.nanos() < Constants.RANK_WARM_UP
        ? Constants.COLD_RANK_LOSS
        : Constants.FORCED_LOSS;
  }
}
