package org.weftsim.kernel.balance;

import java.util.Arrays;
import java.util.List;
import java.util.LongSummaryStatistics;
import org.weftsim.jit.DontOptimize;
import org.weftsim.kernel.lp.Placement;
import org.weftsim.memory.LongStack;

/** What each LP's events have cost in the last two surveys. A survey touches only its samples. */
@DontOptimize
final class LpLoads {
  private final long[] nanos;
  private List<LongStack> older = List.of();
  private List<LongStack> newer = List.of();
  private long olderSpan;
  private long newerSpan;
  private long total;

  LpLoads(int lps) {
    this.nanos = new long[lps];
  }

  /** Takes the samples of a survey that covers so much wall time. */
  void add(List<LongStack> samples, long span) {
    count(older, -1);
    count(samples, 1);
    older = newer;
    olderSpan = newerSpan;
    newer = samples;
    newerSpan = span;
  }

  private void count(List<LongStack> samples, int sign) {
    for (LongStack each : samples) {
      for (int i = 0; i < each.size(); i += 2) {
        nanos[(int) each.get(i)] += sign * each.get(i + 1);
        total += sign * each.get(i + 1);
      }
    }
  }

  /** Returns the share of a core that an LP has taken. */
  double of(int lp) {
    return nanos[lp] / span();
  }

  double total() {
    return total / span();
  }

  /** Returns how far the busiest worker was above the mean in the last survey, as a ratio. */
  double imbalance(Placement placement, int workers) {
    long[] sums = new long[workers];
    for (LongStack each : newer) {
      for (int i = 0; i < each.size(); i += 2) {
        sums[placement.workerOf((int) each.get(i))] += each.get(i + 1);
      }
    }
    LongSummaryStatistics spread = Arrays.stream(sums).summaryStatistics();
    return spread.getSum() == 0 ? 1 : spread.getMax() / spread.getAverage();
  }

  private double span() {
    return Math.max(1, olderSpan + newerSpan);
  }
}
