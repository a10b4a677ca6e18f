package org.weftsim.globals;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Real threads insert, read, withdraw and prune at once, in a small Time Warp with one LP for each.
 * A lost alert, a missed version or a node that is freed too early changes what some event has
 * read. {@code -Dweft.events=N} runs longer.
 */
class StressTest {
  private static final int EVENTS = Integer.getInteger("weft.events", 80_000);

  /** GVT, with no barrier: a round ends when every thread has reported, each in its own time. */
  private static final class Rounds {
    private final int threads;
    private int reports;
    private int least = Integer.MAX_VALUE;
    volatile long finished;
    volatile int gvt;
    volatile boolean failed;

    Rounds(int threads) {
      this.threads = threads;
    }

    synchronized void report(int earliest) {
      least = Math.min(least, earliest);
      if (++reports == threads) {
        gvt = least;
        least = Integer.MAX_VALUE;
        reports = 0;
        finished = finished + 1;
      }
    }
  }

  /** Runs every n-th event, and returns how many it has undone. */
  private static final class Runner implements Callable<Long> {
    private static final int WINDOW = 96;

    private final FakeWorker worker;
    private final Script script;
    private final Rounds rounds;
    private final long[] seen;
    private final SplittableRandom random;
    private int next;
    private int uncommitted;
    private int committed;

    /** The first event that has run as another, and whose versions no later run will replace. */
    private int doomed = Integer.MAX_VALUE;

    private long reported;
    private long undone;

    Runner(FakeWorker worker, int first, Script script, Rounds rounds, long[] seen) {
      this.worker = worker;
      this.script = script;
      this.rounds = rounds;
      this.seen = seen;
      this.random = new SplittableRandom(first);
      this.next = first;
      this.uncommitted = first;
    }

    @Override
    public Long call() {
      try {
        while (committed < script.events() && !rounds.failed && !Thread.interrupted()) {
          step();
        }
        return undone;
      } catch (RuntimeException | Error e) {
        rounds.failed = true;
        throw e;
      }
    }

    @SuppressWarnings("ThreadPriorityCheck") // Only for speed, with more threads than cores.
    private void step() {
      worker.takeAlerts(this::undoFrom);
      if (next < Math.min(script.events(), uncommitted + WINDOW * rounds.threads)) {
        int event = next;
        boolean strays = random.nextInt(32) == 0;
        seen[event] = worker.run(event, store -> script.run(strays ? -event : event, store));
        doomed = strays ? Math.min(doomed, event) : doomed;
        next += rounds.threads;
      } else {
        Thread.yield();
      }
      if (rounds.finished == reported && random.nextInt(4) == 0) {
        commit(rounds.gvt);
        undoFrom(doomed);
        doomed = Integer.MAX_VALUE;
        if (random.nextInt(8) == 0) {
          undoFrom(Math.max(uncommitted, next - rounds.threads * random.nextInt(8)));
        }
        worker.takeAlerts(this::undoFrom);
        reported++;
        rounds.report(Math.min(next, worker.takeLeastSent()));
      }
    }

    private boolean undoFrom(int event) {
      assertThat(event).as("an event to undo").isGreaterThanOrEqualTo(uncommitted);
      boolean stands = event < next;
      for (; next > event; undone++) {
        next -= rounds.threads;
        worker.undo(next);
      }
      return stands;
    }

    private void commit(int gvt) {
      worker.part.commit(gvt, 0, 0);
      committed = gvt;
      for (; uncommitted < gvt; uncommitted += rounds.threads) {
        int event = uncommitted;
        assertThat(worker.coast(event, store -> script.run(event, store))).isEqualTo(seen[event]);
        worker.part.forget(event);
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"2, 1, true", "2, 48, true", "3, 8, true", "6, 200, true", "3, 12, false"})
  @Timeout(120)
  void everyEventReadsWhatItWouldInOrder(int threads, int variables, boolean versioned)
      throws Exception {
    // One variable is all conflict, and slow to get through.
    Script script =
        new Script(threads, variables < 10 ? EVENTS / 5 : EVENTS, variables, !versioned);
    double[] values = new double[variables];
    long[] expected = new long[script.events()];
    Arrays.setAll(expected, event -> event == 0 ? 0 : script.run(event, Script.in(values)));

    long[] seen = new long[script.events()];
    try (Rig rig = new Rig(threads, variables, versioned);
        ExecutorService pool = Executors.newFixedThreadPool(threads)) {
      Rounds rounds = new Rounds(threads);
      List<Runner> runners = new ArrayList<>();
      rig.workers.forEach(
          w -> runners.add(new Runner(w, 1 + runners.size(), script, rounds, seen)));
      for (Future<Long> undone : pool.invokeAll(runners)) {
        assertThat(undone.get()).isPositive();
      }

      assertThat(Arrays.mismatch(seen, expected)).as("the first wrong event").isEqualTo(-1);
      assertThat(rig.fold()).isEqualTo(values);
      assertThat(rig.globals.rollbacks().isEmpty()).isNotEqualTo(versioned);
      assertThat(rig.heap.peakBytes()).as("memory is reused").isLessThan(8 << 20);
    }
  }
}
