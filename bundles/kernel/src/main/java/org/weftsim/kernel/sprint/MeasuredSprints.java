package org.weftsim.kernel.sprint;

import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;
import org.weftsim.engine.Outcome;
import org.weftsim.kernel.cut.Lineup;
import org.weftsim.kernel.cut.Sequence;
import org.weftsim.kernel.cut.Team;
import org.weftsim.kernel.drive.Gear;
import org.weftsim.kernel.drive.WarmUp;

/**
 * Sprints while that pays. A series of sprints begins with a probe, which runs some events in order
 * to learn the lookahead. Its {@link Stake} says how many threads to use. Once an event cannot run
 * in a sprint, or events are heavy, it rests for so long that the loss is small.
 */
public final class MeasuredSprints implements SprintPace {
  private static final long MILLI = 1_000_000;

  /** Whoever chooses workers means even a short run to speculate event by event. */
  private static final long EVENTS_BEFORE_SPRINTS = 2048;

  private static final int FIRST_PROBE = 32;
  private static final int PROBE = 2048;
  private static final long LONGEST_PROBE = 60 * MILLI;

  /** Beside heavier events a history costs little, and with one the load is shared. */
  private static final double HEAVIEST_NANOS = 2000;

  private static final long SHORTEST = 10 * MILLI;
  private static final long LONGEST = 3000 * MILLI;

  /** LPs move only between sprints, and the speed of a shared core changes often. */
  private static final long USUAL = 40 * MILLI;

  /** Each event that is pending between two sprints needs a slot, so they must run many more. */
  private static final long NANOS_PER_PENDING = 12_000;

  private static final int SPRINTS_PER_SAMPLE = 64;

  /** A shorter sprint says little about the workers' loads. */
  private static final long LEAST_TO_LEVEL = 25 * MILLI;

  private static final long FIRST_REST = 2000 * MILLI;
  private static final long LONGEST_REST = 64 * FIRST_REST;
  private static final int REST_PER_LOSS = 50;

  private final Sprints sprints;
  private final Team team;
  private final Sequence sequence;
  private final Leveller leveller;
  private final WarmUp warmUp;
  private final LongSupplier nanosRun;
  private final boolean workersChosen;

  /** Null between two series. */
  private @Nullable Forecast forecast;

  private long notBefore;
  private long rest = FIRST_REST;
  private long length;
  private Stake stake = new Stake();
  private boolean raced;
  private int untilSample;

  /** Creates the pace of a run that is about to start. */
  public MeasuredSprints(
      Sprints sprints,
      Team team,
      Sequence sequence,
      Lineup lineup,
      WarmUp warmUp,
      LongSupplier nanosRun,
      boolean workersChosen) {
    this.sprints = sprints;
    this.team = team;
    this.sequence = sequence;
    this.leveller = new Leveller(team, lineup);
    this.warmUp = warmUp;
    this.nanosRun = nanosRun;
    this.workersChosen = workersChosen;
  }

  @Override
  public boolean isDue() {
    return (notBefore == 0 || nanosRun.getAsLong() >= notBefore)
        && (!workersChosen || team.standing() >= EVENTS_BEFORE_SPRINTS);
  }

  @Override
  public Outcome.@Nullable Reason take(double horizon) {
    if (!sprints.areAffordable()) {
      rest(0);
    } else if (forecast == null) {
      return probe(horizon);
    } else {
      sprint(forecast, horizon);
    }
    return null;
  }

  private Outcome.@Nullable Reason probe(double horizon) {
    long began = nanosRun.getAsLong();
    long before = team.standing();
    long meetings = team.meetings();
    double start = sequence.nextTime();
    sequence.forgetDelays();
    for (long events = 0; ; ) {
      Outcome.Reason ending = sequence.run(events / 2 + 1, horizon);
      events = team.standing() - before;
      double now = sequence.nextTime();
      Forecast found = Forecast.of(sequence.leastDelay(), events, now - start, team.workers());
      long nanos = nanosRun.getAsLong() - began;
      if (ending != null || now >= horizon) {
        return ending;
      } else if (team.meetings() != meetings || (events >= FIRST_PROBE && found.isHopeless())) {
        rest(nanos);
        return null;
      } else if (events >= PROBE || nanos > LONGEST_PROBE) {
        if (found.isGood() && events >= PROBE / 8) {
          beginSeries(found);
        } else {
          rest(nanos);
        }
        return null;
      }
    }
  }

  private void beginSeries(Forecast first) {
    forecast = first;
    length = fullLength() / 4;
    stake = new Stake();
    raced = false;
    leveller.beginSeries();
    untilSample = 0;
  }

  private void sprint(Forecast expected, double horizon) {
    boolean brief = warmUp.isOver() && untilSample == 0;
    Gear gear =
        !warmUp.isOver()
            ? Gear.WARMING
            : brief || stake.wantsSolo() ? Gear.SAMPLING : Gear.PARALLEL;
    long began = nanosRun.getAsLong();
    long deadline = began + (brief ? SHORTEST : length);
    double start = sequence.nextTime();
    Sprints.Result result =
        sprints.run(
            expected.lookahead(), horizon, expected.events(), gear, () -> goesOn(gear, deadline));
    long nanos = nanosRun.getAsLong() - began;
    Forecast next;
    boolean pays;
    if (result.committed()) {
      double span = Math.min(horizon, sequence.nextTime()) - start;
      next = Forecast.of(expected.leastDelay(), result.events(), span, team.workers());
      length = brief ? length : Math.min(fullLength(), 2 * length);
      pays = account(gear, nanos, result.events());
      if (pays && gear != Gear.SAMPLING && nanos >= LEAST_TO_LEVEL) {
        leveller.level(result.busy());
      }
    } else {
      boolean fellShort = Double.isFinite(result.foulDelay());
      length = SHORTEST;
      if (fellShort && leveller.takeBack()) {
        return;
      }
      next = new Forecast(Math.min(expected.leastDelay(), result.foulDelay()), expected.density());
      stake.waste(nanos);
      pays = (fellShort || result.missedTimer()) && !stake.isSpent();
    }
    if (pays && next.isGood()) {
      forecast = next;
    } else {
      rest(stake.keepsLosing() ? Stake.FULL : stake.lost());
    }
  }

  private long fullLength() {
    return Math.clamp(NANOS_PER_PENDING * team.pendingEvents(), USUAL, LONGEST);
  }

  private boolean goesOn(Gear gear, long deadline) {
    long nanos = nanosRun.getAsLong();
    return nanos < deadline && !(gear == Gear.WARMING && warmUp.advance(nanos));
  }

  /** Returns whether sprints still pay. */
  private boolean account(Gear gear, long nanos, long events) {
    if (gear == Gear.PARALLEL) {
      length = stake.race(nanos, events) ? SHORTEST : length;
      untilSample = stake.isSpent() ? 0 : untilSample - 1;
      raced = true;
    } else if (gear == Gear.SAMPLING) {
      boolean wasHeavy = stake.soloNanos() >= HEAVIEST_NANOS;
      stake.sample(nanos, events);
      boolean heavy = stake.soloNanos() >= HEAVIEST_NANOS;
      rest = raced && stake.lost() == 0 && !stake.wantsSolo() ? FIRST_REST : rest;
      raced = false;
      // One slow sample may have lost its core.
      untilSample = heavy ? 0 : SPRINTS_PER_SAMPLE;
      // One thread sprints faster than it speculates, but slower than it runs events in order.
      return !(heavy && wasHeavy) && (workersChosen || !stake.keepsLosing());
    }
    return true;
  }

  private void rest(long lostNanos) {
    forecast = null;
    sprints.shrink();
    notBefore = nanosRun.getAsLong() + Math.max(rest, REST_PER_LOSS * lostNanos);
    rest = Math.min(LONGEST_REST, 2 * rest);
  }
}
