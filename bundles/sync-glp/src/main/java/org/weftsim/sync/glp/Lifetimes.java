package org.weftsim.sync.glp;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.weftsim.jit.DontOptimize;

/**
 * How long groups live: a number of surveys, as a span of virtual time. A group that forms again
 * much as it was lives longer, and one that has changed lives shorter.
 */
@DontOptimize
final class Lifetimes {
  static final int LONGEST = 256;

  private static final double WEIGHT_OF_LATEST = 0.5;

  private record Life(Fingerprint fingerprint, double surveys) {}

  private final int first;
  private final double similarity;
  private final double adaptation;

  /** By a group's lowest id. */
  private final Map<Integer, Life> lives = new HashMap<>();

  private double gvt = Double.NaN;
  private double advance;
  private double fastest;

  Lifetimes(int first, double similarity, double adaptation) {
    this.first = first;
    this.similarity = similarity;
    this.adaptation = adaptation;
  }

  /** Hears the GVT of a survey. */
  void update(double next) {
    if (next > gvt && Double.isFinite(next)) {
      advance += (advance == 0 ? 1 : WEIGHT_OF_LATEST) * (next - gvt - advance);
      fastest = Math.max(fastest, advance);
    }
    gvt = next;
  }

  /** Returns whether there has been an advance of GVT to measure lives by. */
  boolean isReady() {
    return advance > 0;
  }

  /** Returns when a group that forms now is to end, if it has had no life that says otherwise. */
  double until(List<Integer> members) {
    return gvt + surveys(members, first) * advance;
  }

  /**
   * Returns the same for a group that is to live for at least some surveys, and that will end the
   * waiting which has lately held GVT back.
   */
  double untilAtFullSpeed(List<Integer> members, int least) {
    return gvt + surveys(members, least) * fastest;
  }

  private double surveys(List<Integer> members, int least) {
    Life last = lives.get(members.getFirst());
    double surveys = least;
    if (last != null) {
      boolean alike = last.fingerprint().similarity(members) >= similarity;
      surveys =
          Math.clamp(
              last.surveys() * (alike ? 1 + adaptation : 1 - adaptation),
              least > first ? least : 1,
              LONGEST);
    }
    lives.put(members.getFirst(), new Life(new Fingerprint(members), surveys));
    return surveys;
  }
}
