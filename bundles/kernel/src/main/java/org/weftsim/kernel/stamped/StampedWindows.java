package org.weftsim.kernel.stamped;

import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.weftsim.jit.DontOptimize;
import org.weftsim.kernel.cut.Driver;
import org.weftsim.kernel.cut.Workers;
import org.weftsim.kernel.sequential.SequentialBackoff;
import org.weftsim.kernel.sequential.SequentialExecutor;
import org.weftsim.memory.OutOfRoom;
import org.weftsim.run.Outcome;
import org.weftsim.spi.Key;

/**
 * Runs stamped windows, and between two of them some events at the cut. The earliest always runs
 * there, since it may be why the window ended.
 */
@DontOptimize
public final class StampedWindows {
  /** Output waits for a window's end. */
  private static final long LONGEST_NANOS = 250_000_000;

  private final Workers workers;
  private final Driver driver;
  private final SequentialExecutor sequential;
  private final Tuning tuning;
  private final SequentialBackoff backoff;

  /** Made for the first window, so a run that has none pays nothing. */
  private @Nullable StampedExecutor executor;

  /** The last window, while the backoff has yet to hear how it went. */
  private StampedExecutor.@Nullable Result unheard;

  private boolean cutEventsDue;

  /** Creates those of some workers. */
  public StampedWindows(
      Workers workers,
      Driver driver,
      SequentialExecutor sequential,
      Tuning tuning,
      boolean checked) {
    this.workers = workers;
    this.driver = driver;
    this.sequential = sequential;
    this.tuning = tuning;
    this.backoff = new SequentialBackoff(checked);
  }

  /** Hears of a cut, and whether memory ran short before it. */
  public void atCut(boolean shortage) {
    if (unheard != null) {
      backoff.learn(shortage || unheard.barred() ? unheard.events() : Long.MAX_VALUE, shortage);
      unheard = null;
    }
  }

  /** Goes to the next cut. Returns the ending, if it has come. */
  public Outcome.@Nullable Reason run(double horizon, boolean allThreads, BooleanSupplier goOn) {
    if (cutEventsDue) {
      cutEventsDue = false;
      return sequential.run(backoff.events(), horizon);
    }
    long began = driver.nanoTime();
    unheard =
        runWindow(
            new Key(horizon, 0, 0, 0),
            allThreads,
            () -> driver.nanoTime() - began < LONGEST_NANOS && goOn.getAsBoolean());
    cutEventsDue = true;
    return null;
  }

  StampedExecutor.Result runWindow(Key horizon, boolean allThreads, BooleanSupplier goOn) {
    if (executor == null) {
      try {
        executor = new StampedExecutor(workers, driver, tuning);
      } catch (OutOfRoom e) {
        workers.context().signals().reportShortage();
        return new StampedExecutor.Result(0, true);
      }
    }
    return executor.run(horizon, allThreads, goOn);
  }

  /** Returns what they have done so far. */
  public Outcome.Stamped counts() {
    return executor == null ? Outcome.Stamped.NONE : executor.counts();
  }
}
