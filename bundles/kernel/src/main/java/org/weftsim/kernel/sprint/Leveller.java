package org.weftsim.kernel.sprint;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.weftsim.kernel.cut.Lineup;
import org.weftsim.kernel.cut.Team;
import org.weftsim.kernel.share.Cost;
import org.weftsim.kernel.worker.Placement;

/**
 * Moves LPs between two sprints of a series. Its workers keep step, so the busiest sets the pace,
 * be that for its LPs or for a slow core.
 */
final class Leveller {
  /** The busiest worker may have so much more to do than the mean. */
  private static final double TOLERANCE = 1.1;

  /** Waiting must have cost this many times as much as the last move. */
  private static final int WAIT_PER_COST = 4;

  /** About the least that a move takes for each pending event, before two have been timed. */
  private static final long NANOS_PER_PENDING = 250;

  private static final int NOBODY = -1;

  private final Team team;
  private final Lineup lineup;
  private final Cost moving = new Cost();

  /** Where the LPs were before this series moved any. */
  private @Nullable Placement first;

  private boolean harmful;

  /** The worker that has held up the last sprint. */
  private int laggard = NOBODY;

  /** How long the others have waited for it, in as many sprints as it has held up. */
  private double waited;

  Leveller(Team team, Lineup lineup) {
    this.team = team;
    this.lineup = lineup;
  }

  void beginSeries() {
    first = null;
    laggard = NOBODY;
  }

  /** Hears for how long each worker was busy in a sprint. */
  void level(long[] busy) {
    double mean = Arrays.stream(busy).average().orElseThrow();
    long most = Arrays.stream(busy).max().orElseThrow();
    int worker =
        most > TOLERANCE * mean ? Arrays.stream(busy).boxed().toList().indexOf(most) : NOBODY;
    boolean again = worker != NOBODY && worker == laggard;
    laggard = worker;
    waited = (again ? waited : 0) + most - mean;
    long expected = moving.nanos() > 0 ? moving.nanos() : NANOS_PER_PENDING * team.pendingEvents();
    if (again && waited > WAIT_PER_COST * expected && !harmful && lineup.sharesLoad()) {
      long began = team.nanoTime();
      first = first == null ? team.placement().copy() : first;
      lineup.moveTo(even(team.placement(), busy));
      moving.took(team.nanoTime() - began);
      waited = 0;
    }
  }

  /**
   * Hears that a delay fell short. A move may have parted LPs that belong together, so this takes
   * back all moves, and makes no more. Returns whether there were any.
   */
  boolean takeBack() {
    if (first == null) {
      return false;
    }
    lineup.moveTo(first);
    first = null;
    harmful = true;
    return true;
  }

  /** Returns ranges of ids that take equally long, if the LPs of each worker are alike. */
  static Placement even(Placement now, long[] busy) {
    int[] sizes = new int[busy.length];
    for (int lp = 0; lp < now.lps(); lp++) {
      sizes[now.workerOf(lp)]++;
    }
    double share = Arrays.stream(busy).average().orElseThrow();
    Placement next = new Placement(now.lps());
    double before = 0;
    for (int lp = 0; lp < now.lps(); lp++) {
      double load = (double) busy[now.workerOf(lp)] / sizes[now.workerOf(lp)];
      next.place(lp, Math.min(busy.length - 1, (int) ((before + load / 2) / share)));
      before += load;
    }
    return next;
  }
}
