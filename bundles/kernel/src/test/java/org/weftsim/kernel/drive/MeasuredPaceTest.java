package org.weftsim.kernel.drive;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.EnumMap;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongSupplier;
import org.junit.jupiter.api.Test;

class MeasuredPaceTest {
  private static final long TICK = 1_000_000;

  /** Runs a made-up model to its end, and returns the seconds that it spent in each gear. */
  private static Map<Gear, Double> run(
      double events, double sequentialNanos, double parallelNanos) {
    return run(events, sequentialNanos, parallelNanos, 0);
  }

  private static Map<Gear, Double> run(
      double events, double sequentialNanos, double parallelNanos, double meetingsPerEvent) {
    Pace pace = new MeasuredPace(2, new WarmUp(Duration.ofSeconds(1), () -> 0));
    Map<Gear, Double> seconds = new EnumMap<>(Gear.class);
    double done = 0;
    for (long nanos = TICK; done < events; nanos += TICK) {
      Gear gear = pace.gear();
      // The JIT makes everything ten times faster over the first tenth of a second.
      double cold = Math.max(1, 10 - nanos / 1e7);
      done += TICK / cold / (gear == Gear.PARALLEL ? parallelNanos : sequentialNanos);
      seconds.merge(gear, TICK / 1e9, Double::sum);
      boolean stays =
          pace.advance(nanos, (long) done, (long) (done * meetingsPerEvent), done / events);
      assertThat(stays).isEqualTo(pace.gear() == gear);
    }
    return seconds;
  }

  private static double total(Map<Gear, Double> seconds) {
    return seconds.values().stream().mapToDouble(Double::doubleValue).sum();
  }

  @Test
  void aWarmUpLastsWhileTheJitIsBusyAndNoLongerThanItsLimit() {
    for (long jitBusyUntil : new long[] {500 * TICK, 5000 * TICK}) {
      AtomicLong now = new AtomicLong();
      WarmUp warmUp =
          new WarmUp(Duration.ofSeconds(2), () -> now.get() + Math.min(now.get(), jitBusyUntil));
      while (!warmUp.advance(now.get())) {
        now.addAndGet(TICK);
      }
      long expected = Math.min(jitBusyUntil, 2000 * TICK);
      assertThat(now.get()).isBetween(expected - 40 * TICK, expected + 160 * TICK);
    }
  }

  @Test
  void heavyEventsGoParallelSoon() {
    Map<Gear, Double> seconds = run(2e6, 5000, 2700);
    assertThat(seconds.get(Gear.SEQUENTIAL)).isLessThan(0.5);
    assertThat(seconds.get(Gear.PARALLEL)).isGreaterThan(0.9 * total(seconds));
  }

  @Test
  void aShortRunOfLightEventsStaysSequential() {
    assertThat(run(2e7, 350, 330)).containsOnlyKeys(Gear.SEQUENTIAL);
  }

  @Test
  void eventsThatMeetMoreThanTheyWorkStaySequential() {
    assertThat(run(1e7, 3000, 8000, 3)).containsOnlyKeys(Gear.SEQUENTIAL);
  }

  @Test
  void aLongRunOfLightEventsGoesParallel() {
    Map<Gear, Double> seconds = run(3e8, 400, 280);
    assertThat(seconds.get(Gear.PARALLEL)).isGreaterThan(0.95 * total(seconds));
  }

  @Test
  void speculationThatDoesNotPayCostsLittle() {
    Map<Gear, Double> seconds = run(2.5e8, 400, 3600);
    assertThat(seconds).containsKey(Gear.PARALLEL);
    assertThat(total(seconds)).isLessThan(1.06 * 100);
  }

  @Test
  void eventsThatAreHeavyOnlyUntilTheJitHasDoneStaySequential() {
    long compiled = 1000 * TICK;
    AtomicLong now = new AtomicLong();
    LongSupplier cpu = () -> now.get() + Math.min(now.get(), compiled);
    Pace pace = new MeasuredPace(2, new WarmUp(Duration.ofSeconds(3), cpu));
    for (long events = 0; events < 400_000; events += now.get() < compiled ? 20 : 200) {
      pace.advance(now.addAndGet(TICK), events, 3 * events, events / 400_000.0);
      assertThat(pace.gear()).isEqualTo(Gear.SEQUENTIAL);
    }
  }
}
