package org.weftsim.run;

import java.util.List;
import java.util.OptionalDouble;
import org.weftsim.model.Snapshot;
import org.weftsim.model.Tally;

/**
 * Suggests where a series has settled, by MSER-5. The values are averaged in fives, and the cut
 * goes where the mean of the rest has the least squared standard error. Dropping a biased start
 * lowers that, and dropping more only leaves fewer values.
 */
public final class WarmUp {
  private static final int IN_BATCH = 5;
  private static final int LEAST_BATCHES = 10;

  /** The last few batches can agree by chance, which would always win. */
  private static final int LEAST_KEPT = 5;

  private WarmUp() {}

  /**
   * Returns the time of the first point to keep. There is none for a series of under 50 points, or
   * if the best cut is in its second half, which means that it has not been seen to settle.
   */
  public static OptionalDouble suggest(Snapshot.Series series) {
    List<Double> values = series.values();
    int batches = values.size() / IN_BATCH;
    if (batches < LEAST_BATCHES) {
      return OptionalDouble.empty();
    }
    int leastKept = Math.max(LEAST_KEPT, batches / LEAST_BATCHES);
    int best = batches;
    double least = Double.POSITIVE_INFINITY;
    Tally rest = new Tally();
    for (int cut = batches - 1; cut >= 0; cut--) {
      double mean = 0;
      for (double value : values.subList(cut * IN_BATCH, (cut + 1) * IN_BATCH)) {
        mean += value / IN_BATCH;
      }
      if (!Double.isFinite(mean)) {
        return OptionalDouble.empty();
      }
      rest.add(mean);
      double kept = batches - cut;
      double error = rest.variance() * (kept - 1) / (kept * kept);
      if (kept >= leastKept && error <= least) {
        least = error;
        best = cut;
      }
    }
    return best <= batches / 2
        ? OptionalDouble.of(series.times().get(best * IN_BATCH))
        : OptionalDouble.empty();
  }
}
