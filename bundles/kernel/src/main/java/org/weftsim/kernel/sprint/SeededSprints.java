package org.weftsim.kernel.sprint;

import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import org.weftsim.engine.Outcome;
import org.weftsim.kernel.cut.Lineup;
import org.weftsim.kernel.cut.Team;
import org.weftsim.kernel.drive.Gear;

/**
 * Under {@code --check}: sprints now and then, whether that pays or not, often guesses wrong, and
 * moves LPs for no reason.
 */
public final class SeededSprints implements SprintPace {
  private static final int CUTS_PER_SPRINT = 4;
  private static final int USEFUL_EVENTS = 32;

  private final Sprints sprints;
  private final Team team;
  private final Lineup lineup;
  private final SplittableRandom random;
  private double leastDelay = 1;
  private boolean due;

  /** Creates the pace that a seed stands for. */
  public SeededSprints(Sprints sprints, Team team, Lineup lineup, long seed) {
    this.team = team;
    this.lineup = lineup;
    this.sprints = sprints;
    this.random = new SplittableRandom(~seed);
  }

  @Override
  public boolean isDue() {
    return due;
  }

  @Override
  public void passedOver() {
    due = random.nextInt(CUTS_PER_SPRINT) == 0;
  }

  @Override
  public Outcome.@Nullable Reason take(double horizon) {
    due = random.nextInt(3) == 0;
    if (sprints.areAffordable()) {
      double lookahead = Math.scalb(leastDelay, random.nextInt(-1, 3));
      Sprints.Result result =
          sprints.run(lookahead, horizon, 1 << random.nextInt(12), Gear.WARMING, () -> true);
      due |= result.missedTimer();
      double delay = result.foulDelay();
      leastDelay = delay > 0 ? Math.min(leastDelay, delay) : leastDelay;
      sprints.shrink();
      boolean useful = result.committed() && result.events() >= USEFUL_EVENTS;
      if (useful && lineup.sharesLoad() && random.nextBoolean()) {
        lineup.moveTo(
            Leveller.even(team.placement(), random.longs(team.workers(), 1, 9).toArray()));
      }
    }
    return null;
  }
}
