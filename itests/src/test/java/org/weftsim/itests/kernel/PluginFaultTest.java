package org.weftsim.itests.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.weftsim.checkpoint.full.FullCheckpointing;
import org.weftsim.checkpoint.group.LazyGroupLogging;
import org.weftsim.detect.barrier.BarrierDetection;
import org.weftsim.ecs.EcsProtocol;
import org.weftsim.gvt.async.AsyncGvt;
import org.weftsim.itests.harness.CompiledModel;
import org.weftsim.itests.harness.Trial;
import org.weftsim.kernel.plugin.Provider;
import org.weftsim.kernel.run.ParallelEngine;
import org.weftsim.run.Engine;
import org.weftsim.run.Role;
import org.weftsim.run.RunFailure;
import org.weftsim.run.StateLocation;
import org.weftsim.saving.sparse.SparseSaving;
import org.weftsim.scheduler.ltf.LtfScheduler;
import org.weftsim.spi.Checkpointer;
import org.weftsim.spi.Checkpointing;
import org.weftsim.spi.GvtAgent;
import org.weftsim.spi.Stock;
import org.weftsim.sync.cs.CsSynchronization;

@Timeout(120)
class PluginFaultTest {
  private static Trial chaos() {
    return CompiledModel.ofResource("kernel/Chaos.java")
        .trial()
        .set("lps", 16)
        .until(2000)
        .workers(2);
  }

  private static RunFailure failureWith(Trial trial, Role role, Object plugin) {
    ParallelEngine engine = Engines.parallel();
    engine.catalog().add(new Provider(role, "faulty", 0, plugin));
    return trial.plugin(role.word(), "faulty").run(engine, StateLocation.STOCKS).failure();
  }

  /** Wraps a plugin, and all that it hands out, so that one method throws. */
  private static Object sabotaged(Object target, Class<?> type, String victim) {
    return Proxy.newProxyInstance(
        type.getClassLoader(),
        new Class<?>[] {type},
        (proxy, method, arguments) -> {
          if (method.getName().equals(victim)) {
            throw new IllegalStateException("sabotage");
          }
          Object result;
          try {
            result = method.invoke(target, arguments);
          } catch (InvocationTargetException e) {
            throw e.getCause();
          }
          if (result instanceof List<?> agents) {
            return agents.stream().map(agent -> sabotaged(agent, GvtAgent.class, victim)).toList();
          }
          Class<?> returned = method.getReturnType();
          return returned.isInterface() ? sabotaged(result, returned, victim) : result;
        });
  }

  @ParameterizedTest
  @CsvSource({
    "SCHEDULER, open",
    "SCHEDULER, workerOf",
    "SCHEDULER, add",
    "SCHEDULER, next",
    "SCHEDULER, undone",
    "SCHEDULER, removeIf",
    "GVT, open",
    "GVT, poll",
    "CHECKPOINT, open",
    "CHECKPOINT, take",
    "CHECKPOINT, restore",
    "CHECKPOINT, release",
    "SAVING, shouldLog"
  })
  void aPluginThatThrowsEndsTheRunWithItsName(Role role, String method) {
    Object real =
        switch (role) {
          case SCHEDULER -> new LtfScheduler(Map.of());
          case GVT -> new AsyncGvt();
          case CHECKPOINT -> new FullCheckpointing();
          case SAVING -> new SparseSaving(Map.of());
          case DETECT -> new BarrierDetection();
          case ECS -> new EcsProtocol();
          case SYNC -> new CsSynchronization(Map.of());
          case GROUPLOG -> new LazyGroupLogging();
        };
    // Only a hostile order is sure to roll back.
    boolean needsRollback = method.equals("undone") || method.equals("restore");
    Trial checked = chaos().check(1);
    for (Trial trial : needsRollback ? List.of(checked) : List.of(chaos(), checked)) {
      RunFailure failure = failureWith(trial, role, sabotaged(real, serviceOf(role), method));
      assertThat(failure.kind().exitCode()).isEqualTo(3);
      assertThat(failure).hasMessageContainingAll(role.word() + " plugin 'faulty'", "sabotage");
    }
  }

  @Test
  void checkCatchesAWrongRestore() {
    Checkpointing forgetful =
        (partition, space) ->
            new Checkpointer() {
              @Override
              public long take(Stock stock) {
                return 0;
              }

              @Override
              public void restore(Stock stock, long log) {}

              @Override
              public void discard(int index, long log) {}

              @Override
              public void release(int index, long log) {}
            };
    RunFailure failure = failureWith(chaos().check(1), Role.CHECKPOINT, forgetful);
    assertThat(failure.kind().exitCode()).isEqualTo(3);
    assertThat(failure).hasMessageContainingAll("'faulty'", "wrongly");
  }

  @Test
  void anUnknownPluginGetsTheNearestName() {
    RunFailure failure = Engines.run(chaos().plugin("saving", "spares")).failure();
    assertThat(failure.kind()).isEqualTo(RunFailure.Kind.USAGE);
    assertThat(failure).hasMessageContaining("Did you mean 'sparse'?");
  }

  @Test
  void aBadSettingIsTheUsersMistake() {
    Engine engine = Engines.tuned(Map.of("sparse.interval", "0,5"));
    RunFailure failure =
        chaos().plugin("saving", "sparse").run(engine, StateLocation.STOCKS).failure();
    assertThat(failure.kind()).isEqualTo(RunFailure.Kind.USAGE);
    assertThat(failure).hasMessageContaining("sparse.interval is '0,5'");
  }

  private static Class<?> serviceOf(Role role) {
    try {
      return Class.forName(role.service());
    } catch (ClassNotFoundException e) {
      throw new AssertionError(e);
    }
  }
}
