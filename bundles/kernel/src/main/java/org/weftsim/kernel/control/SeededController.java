package org.weftsim.kernel.control;

import java.util.Set;
import java.util.SplittableRandom;
import org.weftsim.run.Mode;
import org.weftsim.run.OneCoreReason;
import org.weftsim.run.StateLocation;

/**
 * Under {@code --check}: changes the mode as a seed dictates, whether that pays or not. Where it
 * may, it hands the state over in both directions early in the run, and ever more seldom after
 * that.
 */
public final class SeededController implements ModeController {
  private static final int FIRST_STAY = 24;
  private static final int GROWTH = 24;
  private static final int LONGEST_BATCH = 64;
  private static final int CHOICES = 16;
  private static final int SHORT_RUN = 4096;
  private static final int LOG_OF_LONGEST_STAMPS = 6;

  private final Gauges gauges;
  private final SplittableRandom random;
  private final Set<Mode> stockModes;
  private final long firstEvents;
  private final boolean hasStamps;
  private boolean onHeap;

  /** The count of events at which the state moves. */
  private long moveAt;

  private int moves;

  /** How often the step may still ask whether to go on. */
  private long patience;

  private boolean inWindows;
  private boolean blocked;

  /** Creates the controller that a seed stands for. */
  public SeededController(ControlRequest request, Gauges gauges, long seed) {
    this.gauges = gauges;
    this.random = new SplittableRandom(Long.reverse(seed));
    this.stockModes = request.stockModes();
    this.firstEvents = gauges.events();
    this.hasStamps = !request.onRanks();
    this.onHeap = request.firstLocation() == StateLocation.HEAP;
    this.moveAt =
        request.allowsBothLocations()
            ? firstEvents + 1 + random.nextInt(FIRST_STAY)
            : Long.MAX_VALUE;
  }

  @Override
  public Step next() {
    long events = gauges.events();
    if (events >= moveAt) {
      onHeap = !onHeap && gauges.fitsTwice();
      long run = events - firstEvents;
      long stay = ++moves == 1 ? 0 : onHeap ? run / 4 : GROWTH * run;
      moveAt = events + 1 + stay + random.nextInt(FIRST_STAY);
    }
    long batch = Math.min(moveAt - events, 1 + random.nextInt(LONGEST_BATCH));
    Strategy strategy = onHeap ? Strategy.PLAIN : inStocks();
    inWindows = strategy.mode() == Mode.WINDOW;
    blocked = false;
    // No guess can fail in a stamped window, so one would otherwise take all of a short run.
    patience =
        strategy == Strategy.STAMPS
            ? (1 + (events - firstEvents) / SHORT_RUN) << random.nextInt(LOG_OF_LONGEST_STAMPS)
            : Long.MAX_VALUE;
    boolean gathers =
        strategy == Strategy.ONE_BY_ONE
            && stockModes.contains(Mode.SEQUENTIAL)
            && (stockModes.size() == 1 || random.nextBoolean());
    return new Step(
        strategy, gathers ? Step.Spread.ONE_WORKER : Step.Spread.ONE_THREAD, batch, true);
  }

  private Strategy inStocks() {
    int choice = random.nextInt(CHOICES);
    boolean speculates = stockModes.contains(Mode.TIMEWARP);
    if (stockModes.contains(Mode.WINDOW)
        && !blocked
        && (!speculates || choice < (inWindows ? CHOICES / 2 : CHOICES / 4))) {
      return random.nextInt(3) == 0 && hasStamps ? Strategy.STAMPS : Strategy.BUCKETS;
    }
    return !speculates || (stockModes.contains(Mode.SEQUENTIAL) && choice == CHOICES - 1)
        ? Strategy.ONE_BY_ONE
        : Strategy.TIME_WARP;
  }

  @Override
  public boolean holds() {
    return gauges.events() < moveAt && --patience > 0;
  }

  @Override
  public void windowsBlocked(OneCoreReason obstacle) {
    blocked = true;
  }

  @Override
  public boolean isTrying() {
    return false;
  }

  @Override
  public OneCoreReason reason() {
    return OneCoreReason.CHOSEN;
  }
}
