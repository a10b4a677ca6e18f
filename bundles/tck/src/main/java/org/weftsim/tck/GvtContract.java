package org.weftsim.tck;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.NavigableSet;
import java.util.Random;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.osgi.annotation.versioning.ConsumerType;
import org.weftsim.spi.Gvt;
import org.weftsim.spi.GvtAgent;
import org.weftsim.spi.Key;

/** What a {@code gvt} plugin must do. */
@ConsumerType
public abstract class GvtContract extends Contract {
  private static final int MOST_TURNS = 1_000_000;

  /** Creates the suite. */
  protected GvtContract() {}

  /** Returns the plugin under test. */
  protected abstract Gvt plugin();

  /** One thread steps all workers in a random order, so an agent that blocks never returns. */
  @Test
  public void gvtIsNeverTooHighAndReachesTheEnd() {
    Gvt plugin = plugin();
    Trials.forSeeds(
        200, patience(), seed -> stepInTurns(busyWorkers(plugin, 1 + seed % 5, seed), seed));
  }

  /** The same, with a thread for each worker. */
  @Test
  public void agentsRunBesideEachOther() {
    Gvt plugin = plugin();
    Trials.forSeeds(
        12,
        patience(),
        seed -> {
          List<FakeWorker> workers = busyWorkers(plugin, 2 + seed % 3, seed);
          Trials.onThreads(
              workers.stream().<Runnable>map(worker -> worker::step).toList(),
              () -> areDone(workers));
        });
  }

  /** Any worker may be the only one that needs a round. */
  @Test
  public void oneWorkersWishIsEnoughForARound() {
    Trials.forSeeds(
        4,
        patience(),
        asker -> {
          List<FakeWorker> workers = workers(plugin(), 4, asker);
          IntStream.range(0, workers.size())
              .filter(id -> id != asker)
              .forEach(id -> workers.get(id).keepQuiet());
          stepInTurns(workers, asker);
        });
  }

  private static void stepInTurns(List<FakeWorker> workers, int seed) {
    Random random = new Random(seed);
    for (int turn = 0; !areDone(workers); turn++) {
      assertTrue(turn < MOST_TURNS, "GVT does not advance");
      FakeWorker worker = workers.get(random.nextInt(workers.size()));
      for (int steps = 1 + random.nextInt(4); steps > 0; steps--) {
        worker.step();
      }
    }
  }

  private static boolean areDone(List<FakeWorker> workers) {
    return workers.stream().allMatch(FakeWorker::hasCommittedAll);
  }

  /** With few events, the earliest is often in flight; with many, histories fill up. */
  private static List<FakeWorker> busyWorkers(Gvt plugin, int count, int seed) {
    List<FakeWorker> workers = workers(plugin, count, seed);
    for (int event = 0; event < (seed % 2 == 0 ? 2 : 24); event++) {
      workers.get(event % count).seed();
    }
    return workers;
  }

  private static List<FakeWorker> workers(Gvt plugin, int count, int seed) {
    List<GvtAgent> agents = plugin.open(new FakeSimulation(count, count, seed));
    assertEquals(count, agents.size(), "the number of agents");
    NavigableSet<Key> unprocessed = new ConcurrentSkipListSet<>();
    List<FakeWorker> workers = new ArrayList<>();
    for (int id = 0; id < count; id++) {
      workers.add(
          new FakeWorker(id, agents.get(id), workers, unprocessed, new Random(31L * seed + id)));
    }
    return workers;
  }
}
