package org.weftsim.itests.plugins;

import static org.assertj.core.api.Assertions.assertThat;

import com.example.undo.UndoCheckpointing;
import java.lang.reflect.Proxy;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.weftsim.checkpoint.group.LazyGroupLogging;
import org.weftsim.itests.harness.CompiledModel;
import org.weftsim.itests.harness.Result;
import org.weftsim.itests.harness.Trial;
import org.weftsim.itests.kernel.Engines;
import org.weftsim.kernel.plugin.Provider;
import org.weftsim.kernel.run.ParallelEngine;
import org.weftsim.run.Outcome;
import org.weftsim.run.Role;
import org.weftsim.run.RunFailure;
import org.weftsim.run.StateLocation;
import org.weftsim.spi.GroupLogging;
import org.weftsim.spi.GroupLogs;
import org.weftsim.spi.Grouping;
import org.weftsim.spi.SyncPolicy;
import org.weftsim.spi.Synchronization;

/** The roles sync and grouplog in whole runs: the eager log, swaps, and mistakes. */
@Timeout(180)
class GroupRolesTest {
  private static final CompiledModel MEDDLERS = CompiledModel.ofResource("kernel/Meddlers.java");

  /** Groups form at once, whatever they gain. */
  private static final Map<String, Integer> HASTY =
      Map.of("glp.dependency", 1, "glp.cost", 0, "glp.life", 2);

  private static Trial meddlers() {
    return MEDDLERS.trial().set("lps", 12).set("share", 60).until(150).workers(2);
  }

  @ParameterizedTest
  @ValueSource(strings = {"full", "incremental", "auto", "undo"})
  void eagerLogsGiveThePlainResultOverEveryCheckpointPlugin(String checkpoint) {
    ParallelEngine engine = Engines.tuned(HASTY);
    engine.catalog().add(new Provider(Role.CHECKPOINT, "undo", 0, new UndoCheckpointing()));
    Trial trial = meddlers().plugin("grouplog", "eager").plugin("checkpoint", checkpoint);
    Engines.sameAsPlain(trial.until(1500), engine);
    String expected = trial.until(150).plain().observed();
    long stragglers = 0;
    for (int seed = 0; seed < 9; seed++) {
      trial.plugin("saving", Engines.names(Role.SAVING).get(seed % 3));
      Result result = trial.workers(1 + seed % 4).check(seed).run(engine, StateLocation.STOCKS);
      assertThat(result.observed()).as("--check %d", seed).isEqualTo(expected);
      stragglers += result.outcome().stats().sharing().stragglersInGroups();
    }
    assertThat(stragglers).isPositive();
  }

  @Test
  void theEagerLogTakesMoreLogsThanTheLazyOne() {
    Trial trial = meddlers().check(1).plugin("saving", "forced");

    Outcome.Stats lazy =
        Engines.sameAsPlain(trial.plugin("grouplog", "lazy"), Engines.tuned(HASTY))
            .outcome()
            .stats();
    Outcome.Stats eager =
        Engines.sameAsPlain(trial.plugin("grouplog", "eager"), Engines.tuned(HASTY))
            .outcome()
            .stats();

    assertThat(eager.checkpoints()).isGreaterThan(lazy.checkpoints());
  }

  @Test
  void theLogsSwapBothWaysWithGroupsAlive() {
    Trial trial = meddlers().check(2);
    for (int swap = 1; swap <= 8; swap++) {
      trial.swap(16 * swap, "grouplog", swap % 2 == 0 ? "lazy" : "eager");
    }

    Outcome.Stats stats =
        Engines.sameAsPlain(
                trial, Engines.tuned(Map.of("glp.dependency", 1, "glp.cost", 0, "glp.life", 200)))
            .outcome()
            .stats();

    assertThat(stats.swaps()).isEqualTo(8);
    assertThat(stats.sharing().groups()).isGreaterThan(8);
  }

  @ParameterizedTest
  @CsvSource({
    "3, needs two members",
    "0 12, the LPs are 0 to 11",
    "1 1, LP 1 twice",
    "2 1, sort the members"
  })
  void aGroupThatCannotExistIsRefused(String ids, String complaint) {
    Grouping group =
        new Grouping(Stream.of(ids.split(" ", -1)).map(Integer::valueOf).toList(), 1e9);
    Synchronization bad = _ -> new SyncPolicy(true, true, _ -> List.of(group));

    assertThat(failureWith(Role.SYNC, bad))
        .hasMessageContainingAll("sync plugin 'bad' failed in regroup", complaint);
  }

  @ParameterizedTest
  @CsvSource({
    "stranger, there is no member 99",
    "restore, only restore may change",
    "throw, in beforeChange: java.lang.IllegalStateException",
    "early, outside the call"
  })
  void aGroupLogsMistakeEndsTheRunWithItsName(String mistake, String complaint) {
    GroupLogging bad =
        members -> {
          if (mistake.equals("early")) {
            members.take(0);
          }
          GroupLogs sound = new LazyGroupLogging().open(members);
          return (GroupLogs)
              Proxy.newProxyInstance(
                  GroupLogs.class.getClassLoader(),
                  new Class<?>[] {GroupLogs.class},
                  (_, method, arguments) -> {
                    if (method.getName().equals("beforeChange")) {
                      switch (mistake) {
                        case "stranger" -> members.take(99);
                        case "restore" -> members.restore(0, members.take(0));
                        default -> throw new IllegalStateException();
                      }
                    }
                    return method.invoke(sound, arguments);
                  });
        };

    assertThat(failureWith(Role.GROUPLOG, bad))
        .hasMessageContainingAll("grouplog plugin 'bad'", complaint);
  }

  private static RunFailure failureWith(Role role, Object plugin) {
    ParallelEngine engine = Engines.tuned(HASTY);
    engine.catalog().add(new Provider(role, "bad", 0, plugin));
    return meddlers()
        .check(1)
        .plugin(role.word(), "bad")
        .run(engine, StateLocation.STOCKS)
        .failure();
  }
}
