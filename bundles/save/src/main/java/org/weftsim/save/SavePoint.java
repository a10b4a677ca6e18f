package org.weftsim.save;

import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.weftsim.run.Outcome;
import org.weftsim.run.RunFailure;

/**
 * How far a run had come at the cut where it was saved.
 *
 * @param time that of the last committed event
 * @param objects the state objects that were created outside events
 */
public record SavePoint(
    long seed,
    double until,
    double time,
    long events,
    long digest,
    int lps,
    int objects,
    Phase phase) {

  /** What a resumed run does next. Saves hold these names, so none may change. */
  public enum Phase {
    /** No {@code start} has run. */
    BUILT,
    /** The pending events run, as far as the end time lets them. */
    RUNNING,
    /** Only {@code report} is left, because every LP has finished. */
    FINISHED,
    /** Only {@code report} is left, because an event has stopped the run. */
    STOPPED;

    /** Returns the ending that a run in this phase has met, if any. */
    public Outcome.@Nullable Reason ending() {
      return switch (this) {
        case BUILT, RUNNING -> null;
        case FINISHED -> Outcome.Reason.FINISHED;
        case STOPPED -> Outcome.Reason.STOPPED;
      };
    }

    /** Returns the phase of a run that has ended. */
    public static Phase after(Outcome.Reason reason, double until) {
      return switch (reason) {
        case FINISHED -> FINISHED;
        case STOPPED -> STOPPED;
        case UNTIL, DRAINED -> until <= 0 ? BUILT : RUNNING;
      };
    }
  }

  public Committed committed() {
    return new Committed(events, digest, time);
  }

  /** Returns the end time of the resumed run, given the one that the user chose. */
  public double endTime(OptionalDouble chosen) {
    double end = chosen.orElse(until) + 0.0;
    if (phase != Phase.BUILT && end <= time) {
      throw new RunFailure(
          RunFailure.Kind.USAGE,
          "the saved run has reached time " + time + " already; give a later --until, or none");
    }
    return end;
  }
}
