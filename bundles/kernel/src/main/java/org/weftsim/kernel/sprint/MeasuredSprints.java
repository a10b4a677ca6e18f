package org.weftsim.kernel.sprint;

import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;
import org.weftsim.engine.Outcome;
import org.weftsim.kernel.cut.Sequence;
import org.weftsim.kernel.cut.Team;
import org.weftsim.kernel.drive.Gear;
import org.weftsim.kernel.drive.WarmUp;

/**
 * Sprints while that pays. A series of sprints begins with a probe, which runs some events in order
 * to learn the lookahead. It has a stake of time, and earns what all threads gain on one. Once that
 * is spent, or an event cannot run in a sprint, it rests for so long that the loss is small.
 */
public final class MeasuredSprints implements SprintPace {
  private static final long MILLI = 1_000_000;

  private static final int FIRST_PROBE = 32;
  private static final int PROBE = 2048;
  private static final long LONGEST_PROBE = 60 * MILLI;

  /** Beside heavier events a history costs little, and with one the load is shared. */
  private static final double HEAVIEST_NANOS = 2000;

  private static final long SHORTEST = 10 * MILLI;
  private static final long LONGEST = 320 * MILLI;
  private static final int SPRINTS_PER_SAMPLE = 16;
  private static final long STAKE = 150 * MILLI;

  /** One thread sprints a little slower than it runs events in order. */
  private static final double HANDICAP = 0.9;

  private static final long FIRST_REST = 2000 * MILLI;
  private static final long LONGEST_REST = 64 * FIRST_REST;
  private static final int REST_PER_LOSS = 50;

  private final Sprints sprints;
  private final Team team;
  private final Sequence sequence;
  private final WarmUp warmUp;
  private final LongSupplier nanosRun;
  private final long firstEvents;

  /** Null between two series. */
  private @Nullable Forecast forecast;

  private long notBefore;
  private long rest = FIRST_REST;
  private long length;
  private double credit;
  private double soloNanos;
  private int untilSample;

  /** Creates the pace of a run that is about to start, and first runs so many events otherwise. */
  public MeasuredSprints(
      Sprints sprints,
      Team team,
      Sequence sequence,
      WarmUp warmUp,
      LongSupplier nanosRun,
      long firstEvents) {
    this.sprints = sprints;
    this.team = team;
    this.sequence = sequence;
    this.warmUp = warmUp;
    this.nanosRun = nanosRun;
    this.firstEvents = firstEvents;
  }

  @Override
  public boolean isDue() {
    return (notBefore == 0 || nanosRun.getAsLong() >= notBefore) && team.standing() >= firstEvents;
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
    length = SHORTEST;
    credit = STAKE;
    soloNanos = 0;
    untilSample = 0;
  }

  private void sprint(Forecast expected, double horizon) {
    Gear gear = !warmUp.isOver() ? Gear.WARMING : untilSample == 0 ? Gear.SAMPLING : Gear.PARALLEL;
    long began = nanosRun.getAsLong();
    long deadline = began + (gear == Gear.SAMPLING ? SHORTEST : length);
    double start = sequence.nextTime();
    Sprints.Result result =
        sprints.run(
            expected.lookahead(), horizon, expected.batch(), gear, () -> goesOn(gear, deadline));
    long nanos = nanosRun.getAsLong() - began;
    Forecast next;
    boolean pays;
    if (result.committed()) {
      double span = Math.min(horizon, sequence.nextTime()) - start;
      next = Forecast.of(expected.leastDelay(), result.events(), span, team.workers());
      length = gear == Gear.SAMPLING ? length : Math.min(LONGEST, 2 * length);
      pays = account(gear, nanos, result.events());
    } else {
      next = new Forecast(Math.min(expected.leastDelay(), result.foulDelay()), expected.density());
      length = SHORTEST;
      credit -= (double) nanos;
      pays = credit > 0 && Double.isFinite(result.foulDelay());
    }
    if (pays && next.isGood()) {
      forecast = next;
    } else {
      rest((long) (STAKE - credit));
    }
  }

  private boolean goesOn(Gear gear, long deadline) {
    long nanos = nanosRun.getAsLong();
    return nanos < deadline && !(gear == Gear.WARMING && warmUp.advance(nanos));
  }

  /** Returns whether sprints still pay. They have not lost if events have merely become heavier. */
  private boolean account(Gear gear, long nanos, long events) {
    if (gear == Gear.PARALLEL) {
      credit = Math.min(STAKE, credit + HANDICAP * soloNanos * events - nanos);
      untilSample = credit < 0 ? 0 : untilSample - 1;
    } else if (gear == Gear.SAMPLING) {
      double sample = (double) nanos / Math.max(1, events);
      credit = credit < 0 && sample > 1.5 * soloNanos ? STAKE : credit;
      rest = soloNanos > 0 && credit >= STAKE ? FIRST_REST : rest;
      soloNanos = sample;
      untilSample = SPRINTS_PER_SAMPLE;
      return credit >= 0 && sample < HEAVIEST_NANOS;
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
