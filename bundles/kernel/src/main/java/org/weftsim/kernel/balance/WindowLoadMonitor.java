package org.weftsim.kernel.balance;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.weftsim.kernel.lp.Placement;
import org.weftsim.spi.Clock;

/**
 * Says when to move LPs between two windows of a series. Its workers keep step, so the busiest sets
 * the pace, be that for its LPs or for a slow core.
 */
public final class WindowLoadMonitor {
  /** The busiest worker may have so much more to do than the mean. */
  private static final double TOLERANCE = 1.1;

  /** Waiting must have cost this many times as much as the last move. */
  private static final int WAIT_PER_COST = 4;

  /** About the least that a move takes for each pending event, before two have been timed. */
  private static final long NANOS_PER_PENDING = 250;

  /** A shorter window says little about the workers' loads. */
  private static final long LEAST_WINDOW_NANOS = 25_000_000;

  private static final int NOBODY = -1;

  /** The workers, at a cut. */
  public interface Subject extends Clock {
    Placement placement();

    long pendingEvents();

    /** Returns whether the plugins let LPs move. */
    boolean sharesLoad();

    void moveTo(Placement next);
  }

  private final Subject workers;
  private final RecentDuration moving = new RecentDuration();

  /** Where the LPs were before this series moved any. */
  private @Nullable Placement first;

  private boolean harmful;

  /** The worker that has held up the last window. */
  private int laggard = NOBODY;

  /** How long the others have waited for it, in as many windows as it has held up. */
  private double waited;

  /** Creates one that has moved nothing yet. */
  public WindowLoadMonitor(Subject workers) {
    this.workers = workers;
  }

  public void beginSeries() {
    first = null;
    laggard = NOBODY;
  }

  /** Hears for how long each worker was busy in a window of some length. */
  public void hear(long[] busy, long nanos) {
    if (nanos < LEAST_WINDOW_NANOS) {
      return;
    }
    double mean = Arrays.stream(busy).average().orElseThrow();
    long most = Arrays.stream(busy).max().orElseThrow();
    int worker =
        most > TOLERANCE * mean ? Arrays.stream(busy).boxed().toList().indexOf(most) : NOBODY;
    boolean again = worker != NOBODY && worker == laggard;
    laggard = worker;
    waited = (again ? waited : 0) + most - mean;
    long expected =
        moving.nanos() > 0 ? moving.nanos() : NANOS_PER_PENDING * workers.pendingEvents();
    if (again && waited > WAIT_PER_COST * expected && !harmful && workers.sharesLoad()) {
      long began = workers.nanoTime();
      first = first == null ? workers.placement().copy() : first;
      workers.moveTo(LoadBalancer.byWorkerLoads(workers.placement(), busy));
      moving.took(workers.nanoTime() - began);
      waited = 0;
    }
  }

  /**
   * Hears that a delay fell short. A move may have parted LPs that belong together, so this takes
   * back all moves, and makes no more. Returns whether there were any.
   */
  public boolean takeBack() {
    if (first == null) {
      return false;
    }
    workers.moveTo(first);
    first = null;
    harmful = true;
    return true;
  }
}
