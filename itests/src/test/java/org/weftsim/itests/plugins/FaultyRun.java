package org.weftsim.itests.plugins;

import static org.assertj.core.api.Assertions.assertThat;

import org.weftsim.itests.harness.CompiledModel;
import org.weftsim.itests.harness.Result;
import org.weftsim.itests.harness.Trial;
import org.weftsim.itests.kernel.Engines;
import org.weftsim.kernel.plugin.Provider;
import org.weftsim.kernel.run.ParallelEngine;
import org.weftsim.run.Role;
import org.weftsim.run.RunFailure;
import org.weftsim.run.StateLocation;

/** Short runs with a plugin named "faulty". */
final class FaultyRun {
  private static final CompiledModel CHAOS = CompiledModel.ofResource("kernel/Chaos.java");

  private FaultyRun() {}

  static Trial chaos() {
    return CHAOS.trial().set("lps", 8).until(30).workers(2);
  }

  static Result of(Trial trial, Role role, Object plugin) {
    ParallelEngine engine = Engines.parallel();
    engine.catalog().add(new Provider(role, "faulty", 0, plugin));
    return trial.plugin(role.word(), "faulty").run(engine, StateLocation.STOCKS);
  }

  /** Asserts exit code 3, and a message with the plugin, the call and the given parts. */
  static void assertBlamed(RunFailure failure, Role role, String call, String... parts) {
    assertThat(failure.getMessage())
        .startsWith("the " + role.word() + " plugin 'faulty' failed in " + call)
        .contains(parts);
    assertThat(failure.kind().exitCode()).isEqualTo(3);
  }
}
