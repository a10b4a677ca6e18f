package org.weftsim.run;

/** Words the note on runs whose events ran out before their end time. */
public final class EarlyEnd {
  private static final String CONSEQUENCE =
      "; averages over time end there too. To go on to the end time, keep an event pending, as with"
          + " after(Double.POSITIVE_INFINITY, event)";

  private EarlyEnd() {}

  /** Returns the note on a run that has {@link Outcome#drainedEarly drained early}. */
  public static String of(Outcome outcome) {
    return "the run drained at time %s, before its end time of %s%s"
        .formatted(outcome.endTime(), outcome.until(), CONSEQUENCE);
  }

  /** Returns the note on an experiment with some such runs. */
  public static String of(long drained, int runs) {
    return "%s of the %s runs drained before the end time%s".formatted(drained, runs, CONSEQUENCE);
  }
}
