package org.weftsim.saving.auto;

import org.jspecify.annotations.Nullable;
import org.osgi.service.component.annotations.Component;
import org.weftsim.spi.LpHistory;
import org.weftsim.spi.Partition;
import org.weftsim.spi.Plugin;
import org.weftsim.spi.Saving;
import org.weftsim.spi.SavingPolicy;

/** Balances the cost of logs against that of coasting forward, for each LP on its own. */
@Component(property = "service.ranking:Integer=20")
@Plugin(name = "auto", help = "tunes each LP's interval between logs from measured costs")
public final class AutoSaving implements Saving {
  /** Creates the plugin. */
  public AutoSaving() {}

  @Override
  public SavingPolicy open(Partition partition) {
    return new Policy(partition.size());
  }

  private static final class Policy implements SavingPolicy {
    /** Logging a stock this small costs less than fetching a kept event back from memory. */
    private static final long ALWAYS_LOGGED = 192;

    private final @Nullable Interval[] intervals;

    /** Stands in for an LP that has not been sampled yet. */
    private final Costs typical = new Costs();

    Policy(int lps) {
      this.intervals = new Interval[lps];
    }

    @Override
    public boolean shouldLog(LpHistory history) {
      return history.stockBytes() <= ALWAYS_LOGGED
          || intervalOf(history).hasPassed(history.eventsSinceLog(), typical);
    }

    @Override
    public void ran(LpHistory history, long nanos) {
      if (history.stockBytes() > ALWAYS_LOGGED) {
        intervalOf(history).costs().ran(nanos);
        typical.ran(nanos);
      }
    }

    @Override
    public void logged(LpHistory history, long nanos) {
      if (history.stockBytes() > ALWAYS_LOGGED) {
        intervalOf(history).costs().logged(nanos);
        typical.logged(nanos);
      }
    }

    @Override
    public void rolledBack(LpHistory history) {
      if (history.stockBytes() > ALWAYS_LOGGED) {
        intervalOf(history).rolledBack();
      }
    }

    private Interval intervalOf(LpHistory history) {
      Interval interval = intervals[history.index()];
      if (interval == null) {
        interval = new Interval();
        intervals[history.index()] = interval;
      }
      return interval;
    }
  }
}
