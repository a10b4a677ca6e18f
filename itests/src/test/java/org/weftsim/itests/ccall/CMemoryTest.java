package org.weftsim.itests.ccall;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.weftsim.detect.uffd.UffdDetection;
import org.weftsim.itests.harness.CompiledModel;
import org.weftsim.itests.harness.Result;
import org.weftsim.itests.harness.Trial;
import org.weftsim.itests.kernel.Engines;
import org.weftsim.itests.ranks.Jobs;
import org.weftsim.kernel.plugin.Provider;
import org.weftsim.kernel.run.ParallelEngine;
import org.weftsim.run.Outcome;
import org.weftsim.run.Role;
import org.weftsim.spi.Detection;
import org.weftsim.spi.PageView;

/** What C writes rolls back, wherever it writes, and its faults start ordinary rendezvous. */
class CMemoryTest {
  static List<String> checkpointPlugins() {
    return Engines.names(Role.CHECKPOINT);
  }

  @ParameterizedTest
  @MethodSource("checkpointPlugins")
  void underEveryCheckpointPlugin(String plugin) {
    for (String sync : List.of("cs", "glp")) {
      Trial trial = shelves().plugin("checkpoint", plugin).plugin("sync", sync);
      int seed = Math.abs((plugin + sync).hashCode() % 1000);

      Outcome.Stats stats = statsOf(trial.seed(seed).workers(3).check(seed), Engines.parallel());

      assertThat(stats.rollbacks()).isPositive();
      assertThat(stats.crossState().suspensions()).isPositive();
    }
  }

  @ParameterizedTest
  @CsvSource({"uffd, cs", "uffd, glp", "barrier, cs"})
  void onRealThreads(String detect, String sync) {
    Trial trial = shelves().until(100).plugin("detect", detect).plugin("sync", sync).workers(3);

    Outcome.Stats threaded = statsOf(trial, Engines.oversubscribed());
    Outcome.Stats checked = statsOf(trial.until(20).check(1), Engines.parallel());

    assertThat(threaded.crossState().rendezvous()).isPositive();
    assertThat(checked.crossState().suspensions()).isPositive();
  }

  @Test
  void acrossRanks() {
    Trial trial = shelves().until(15).workers(2);
    String plain = trial.plain().observed();

    List<Result> results = List.of(Jobs.threaded(trial, 2), Jobs.checked(trial, 3, 1));

    assertThat(results).extracting(Result::observed).containsOnly(plain);
    assertThat(results).allMatch(result -> result.outcome().stats().traffic().leases() > 0);
    assertThat(results.getLast().outcome().stats().crossState().suspensions()).isPositive();
  }

  @Test
  void whenMoreCallsWaitThanThereAreViewsFor() {
    Trial trial = CompiledModel.ofResource("ccall/Crowd.java").trial().plugin("sync", "cs");

    Outcome.Stats stats = statsOf(trial.workers(4).check(1), Engines.parallel());

    assertThat(stats.deferredEvents()).isPositive();
  }

  @ParameterizedTest
  @ValueSource(strings = {"cs", "glp"})
  void inHeatWhileFaultsForceGarbageCollections(String sync) throws IOException {
    Collecting detection = new Collecting();
    ParallelEngine engine = Engines.oversubscribed();
    engine.catalog().add(new Provider(Role.DETECT, "collecting", 9, detection));
    Trial trial = heat().set("strips", 6).set("sweeps", 2).until(60).plugin("sync", sync);

    statsOf(trial.workers(2), engine);
    int collectionsOnThreads = detection.collections.getAndSet(0);
    Outcome.Stats stats = statsOf(trial.workers(3).check(1), engine);

    assertThat(collectionsOnThreads).isPositive();
    assertThat(detection.collections).hasPositiveValue();
    assertThat(stats.rollbacks()).isPositive();
    assertThat(stats.crossState().rendezvous()).isPositive();
  }

  @Test
  void heatSettlesOnTheStraightLineBetweenItsEdges() throws IOException {
    Trial trial =
        heat().set("strips", 3).set("rows", 2).set("columns", 5).set("hot", 70).until(300);

    assertThat((double) trial.plain().outcome().results().get("mean")).isBetween(34.999, 35.001);
  }

  @Test
  void runsGiveBackTheirDescriptorsAndMappings() throws IOException {
    Trial trial = shelves().until(10).workers(3).check(5);
    statsOf(trial, Engines.parallel());

    assertThat(Files.readString(Path.of("/proc/self/maps")))
        .doesNotContain("model.so")
        .doesNotContainPattern("(?m)^1000[0-9a-f]{8}-");
    try (var descriptors = Files.list(Path.of("/proc/self/fd"))) {
      assertThat(descriptors.filter(Files::exists).map(CMemoryTest::target))
          .noneMatch(target -> target.contains("userfaultfd"));
    }
  }

  private static String target(Path link) {
    try {
      return Files.readSymbolicLink(link).toString();
    } catch (IOException closedSince) {
      return "";
    }
  }

  private static Outcome.Stats statsOf(Trial trial, ParallelEngine engine) {
    return Engines.sameAsPlain(trial, engine).outcome().stats();
  }

  private static Trial shelves() {
    return CompiledModel.ofResource("ccall/Shelves.java").trial().until(50);
  }

  /** The bundled sources as one file. The C file comes from the model's jar on the class path. */
  private static Trial heat() throws IOException {
    Path folder = Path.of("../models/heat/src/main/java/org/weftsim/models/heat");
    String strip = Files.readString(folder.resolve("Strip.java"));
    String heat = Files.readString(folder.resolve("Heat.java"));
    return CompiledModel.ofSource(
            "import org.weftsim.model.*;"
                + (heat + strip)
                    .replaceAll("(?m)^(package|import) .*", "")
                    .replace("\"heat.c\"", "\"org/weftsim/models/heat/heat.c\""))
        .trial();
  }

  /** The uffd plugin, but during some faults another thread collects, which stops every thread. */
  private static final class Collecting implements Detection {
    final AtomicInteger faults = new AtomicInteger();
    final AtomicInteger collections = new AtomicInteger();

    @Override
    public boolean guardsPages() {
      return true;
    }

    @Override
    public PageView newView(long address, int stocks) {
      PageView view = new UffdDetection().newView(address, stocks);
      return new PageView() {
        @Override
        public Fault explain(long at, boolean write) {
          if (faults.incrementAndGet() % 100 == 0 && collections.get() < 5) {
            collections.incrementAndGet();
            CompletableFuture.runAsync(System::gc).join();
          }
          return view.explain(at, write);
        }

        @Override
        public long base() {
          return view.base();
        }

        @Override
        public void open(int stock, int page, int pages, long source, boolean written) {
          view.open(stock, page, pages, source, written);
        }

        @Override
        public BitSet dirty(int stock) {
          return view.dirty(stock);
        }

        @Override
        public void close(int stock) {
          view.close(stock);
        }

        @Override
        public void close() {
          view.close();
        }
      };
    }
  }
}
