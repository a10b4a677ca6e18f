package org.weftsim.tck;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.osgi.annotation.versioning.ConsumerType;
import org.weftsim.spi.Schedule;
import org.weftsim.spi.Scheduler;

/** What a {@code scheduler} plugin must do. */
@ConsumerType
public abstract class SchedulerContract extends Contract {
  private static final int LPS = 24;
  private static final double HORIZON = 200;
  private static final int MOST_IDLE_TURNS = 1000;

  /** Creates the suite. */
  protected SchedulerContract() {}

  /** Returns the plugin under test. */
  protected abstract Scheduler plugin();

  /** There may be more workers than LPs, and LPs by the million. */
  @Test
  public void everyLpGetsAWorker() {
    for (int lps : new int[] {1, 2, 7, 1000, 16_000_000}) {
      for (int workers : new int[] {1, 2, 3, 256}) {
        Schedule schedule = plugin().open(new FakeSimulation(lps, workers, 0));
        for (int lp = lps - 1; lp >= 0; lp -= 1 + lps / 1000) {
          int worker = schedule.workerOf(lp);
          assertTrue(
              worker >= 0 && worker < workers,
              "LP " + lp + " is on worker " + worker + " of " + workers);
        }
      }
    }
  }

  /** Times tie, cluster, go back, and span every scale from zero to infinity. */
  @Test
  public void agendaLosesNothingAndKnowsItsEarliest() {
    Trials.forSeeds(
        30,
        patience(),
        seed -> {
          Random random = new Random(seed * 0x9e3779b97f4a7c15L);
          Schedule schedule = plugin().open(new FakeSimulation(LPS, 1, seed));
          IntStream.range(0, LPS).forEach(schedule::workerOf);
          CheckedAgenda agenda = new CheckedAgenda(schedule, 0);
          for (int step = 0; step < 6000; step++) {
            change(agenda, step / 1500 % 2 == 0 ? 90 : 60, seed + step / 2000, random);
          }
          while (agenda.size() > 0) {
            agenda.checkEarliest(true);
          }
          agenda.checkEarliest(false);
        });
  }

  /** Workers may wait for each other, but never all at once, even after stragglers. */
  @Test
  public void slowestWorkerAlwaysGetsToRun() {
    Trials.forSeeds(
        20,
        patience(),
        seed -> {
          List<Runner> runners = runners(1 + seed % 5, seed);
          Random random = new Random(seed);
          for (int idle = 0; !runners.stream().allMatch(Runner::isDone); idle++) {
            assertTrue(idle < MOST_IDLE_TURNS, "events are due, but no worker gets one");
            for (Runner runner : runners) {
              if (random.nextBoolean() && runner.runBatch() > 0) {
                idle = 0;
              }
            }
          }
        });
  }

  /** The same, with a thread for each worker. */
  @Test
  public void agendasRunBesideEachOther() {
    Trials.forSeeds(
        3,
        patience(),
        seed -> {
          List<Runner> runners = runners(2 + seed, seed);
          Trials.onThreads(
              runners.stream().<Runnable>map(runner -> runner::runBatch).toList(),
              () -> runners.stream().allMatch(Runner::isDone));
        });
  }

  private static void change(CheckedAgenda agenda, int addsInAHundred, int shape, Random random) {
    double now = agenda.earliestTime() < Double.POSITIVE_INFINITY ? agenda.earliestTime() : 0;
    int choice = random.nextInt(1000);
    if (choice < 10 * addsInAHundred) {
      agenda.add(time(now, shape, random), random.nextInt(LPS), random);
    } else if (choice == 999) {
      agenda.removeSome(random);
    } else if (random.nextBoolean()) {
      agenda.checkEarliest(random.nextBoolean());
    } else {
      double[] horizons = {now, Math.nextUp(now), now + 1, Double.POSITIVE_INFINITY};
      agenda.runBatch(horizons[random.nextInt(horizons.length)], random.nextInt(12), _ -> {});
    }
  }

  private static double time(double now, int shape, Random random) {
    if (random.nextInt(50) == 0) {
      double[] odd = {
        0, Double.MIN_VALUE, now * random.nextDouble(), Double.MAX_VALUE, Double.POSITIVE_INFINITY
      };
      return odd[random.nextInt(odd.length)];
    }
    return now
        + switch (shape % 5) {
          case 0 -> random.nextExponential();
          case 1 -> random.nextInt(3);
          case 2 -> Math.exp(10 * random.nextGaussian());
          case 3 -> 1000 * random.nextInt(3) + 1e-9 * random.nextDouble();
          default -> 0;
        };
  }

  private List<Runner> runners(int workers, int seed) {
    int lps = seed % 4 == 3 ? 2 : LPS;
    Schedule schedule = plugin().open(new FakeSimulation(lps, workers, seed));
    int[] owners = IntStream.range(0, lps).map(schedule::workerOf).toArray();
    List<Runner> runners = new ArrayList<>();
    for (int worker = 0; worker < workers; worker++) {
      int id = worker;
      int[] own = IntStream.range(0, lps).filter(lp -> owners[lp] == id).toArray();
      runners.add(
          new Runner(
              new CheckedAgenda(schedule, worker),
              own,
              new Random(31L * seed + worker),
              seed % 2 == 0));
    }
    return runners;
  }

  /** A worker whose every event makes another, at a pace of its own. */
  private static final class Runner {
    private final CheckedAgenda agenda;
    private final int[] lps;
    private final Random random;
    private final boolean ties;
    private final int pace;
    private volatile boolean done;

    Runner(CheckedAgenda agenda, int[] lps, Random random, boolean ties) {
      this.agenda = agenda;
      this.lps = lps;
      this.random = random;
      this.ties = ties;
      this.pace = 1 << random.nextInt(6);
      for (int lp : lps) {
        agenda.add(0, lp, random);
      }
    }

    boolean isDone() {
      return done;
    }

    int runBatch() {
      int ran = agenda.runBatch(HORIZON, Integer.MAX_VALUE, this::follow);
      done = agenda.earliestTime() >= HORIZON;
      return ran;
    }

    private void follow(double time) {
      boolean straggler = random.nextInt(50) == 0;
      double delay = pace * (ties ? random.nextInt(2) : random.nextExponential());
      agenda.add(
          straggler ? Math.max(0, time - 5 * delay) : time + delay,
          lps[random.nextInt(lps.length)],
          random);
      if (straggler) {
        agenda.undone(1 + random.nextInt(20));
      }
    }
  }
}
