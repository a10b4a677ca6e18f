package org.weftsim.itests.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.weftsim.checkpoint.auto.AutoCheckpointing;
import org.weftsim.checkpoint.full.FullCheckpointing;
import org.weftsim.checkpoint.group.LazyGroupLogging;
import org.weftsim.checkpoint.incremental.IncrementalCheckpointing;
import org.weftsim.detect.barrier.BarrierDetection;
import org.weftsim.detect.uffd.UffdDetection;
import org.weftsim.ecs.EcsProtocol;
import org.weftsim.grouplog.eager.EagerGroupLogging;
import org.weftsim.gvt.async.AsyncGvt;
import org.weftsim.gvt.barrier.BarrierGvt;
import org.weftsim.gvt.mpi.MpiGvt;
import org.weftsim.itests.harness.Result;
import org.weftsim.itests.harness.Trial;
import org.weftsim.kernel.plugin.PluginCatalog;
import org.weftsim.kernel.plugin.Provider;
import org.weftsim.kernel.run.ParallelEngine;
import org.weftsim.run.Engine;
import org.weftsim.run.Role;
import org.weftsim.run.Settings;
import org.weftsim.run.StateLocation;
import org.weftsim.saving.auto.AutoSaving;
import org.weftsim.saving.forced.ForcedSaving;
import org.weftsim.saving.sparse.SparseSaving;
import org.weftsim.scheduler.ltf.LtfScheduler;
import org.weftsim.scheduler.sticky.StickyScheduler;
import org.weftsim.spi.Checkpointing;
import org.weftsim.sync.cs.CsSynchronization;
import org.weftsim.sync.glp.GlpSynchronization;

/** The parallel engine with the bundled plugins, outside any framework. */
public final class Engines {
  private static final int CORES = Runtime.getRuntime().availableProcessors();

  private Engines() {}

  /** Returns an engine for this machine. Like the others, it uses its threads from the start. */
  public static ParallelEngine parallel() {
    return equip(new ParallelEngine(CORES, Duration.ZERO), Map.of());
  }

  /** Returns an engine whose plugins have the given settings. */
  public static ParallelEngine tuned(Map<String, ?> settings) {
    return equip(new ParallelEngine(CORES, Duration.ZERO), settings);
  }

  /** Returns an engine that gives every worker a thread, so that the system preempts them. */
  public static ParallelEngine oversubscribed() {
    return equip(new ParallelEngine(Settings.MAX_WORKERS, Duration.ZERO), Map.of());
  }

  /** Returns the names of a role's bundled plugins. */
  public static List<String> names(Role role) {
    return parallel().catalog().providers(role).stream().map(Provider::name).toList();
  }

  /** Runs a trial on an engine for this machine. */
  public static Result run(Trial trial) {
    return trial.run(parallel(), StateLocation.STOCKS);
  }

  /**
   * Runs a trial, and fails the test unless it ends well, with just what the plain engine gives.
   */
  public static Result sameAsPlain(Trial trial, Engine engine) {
    return agree(succeeding(trial), List.of(trial.run(engine, StateLocation.STOCKS))).getFirst();
  }

  /** The same on one worker, on two, and in a hostile order. */
  public static List<Result> sameAsPlainEveryWay(Trial trial) {
    return agree(succeeding(trial), everyWay(trial));
  }

  /** Runs a trial, and fails the test unless it fails just as on the plain engine. */
  public static Result failsAsPlain(Trial trial, Engine engine) {
    return agree(failing(trial), List.of(trial.run(engine, StateLocation.STOCKS))).getFirst();
  }

  /** The same on one worker, on two, and in a hostile order. */
  public static List<Result> failsAsPlainEveryWay(Trial trial) {
    return agree(failing(trial), everyWay(trial));
  }

  private static Result succeeding(Trial trial) {
    Result plain = trial.plain();
    plain.outcome();
    return plain;
  }

  private static Result failing(Trial trial) {
    Result plain = trial.plain();
    assertThat(plain.failure()).isNotNull();
    return plain;
  }

  private static List<Result> everyWay(Trial trial) {
    return List.of(run(trial.workers(1)), run(trial.workers(2)), run(trial.workers(3).check(1)));
  }

  private static List<Result> agree(Result plain, List<Result> results) {
    assertThat(results).extracting(Result::observed).containsOnly(plain.observed());
    return results;
  }

  /** Adds the bundled plugins to an engine. */
  public static ParallelEngine equip(ParallelEngine engine, Map<String, ?> settings) {
    PluginCatalog catalog = engine.catalog();
    catalog.add(new Provider(Role.SCHEDULER, "ltf", 10, new LtfScheduler(settings)));
    catalog.add(new Provider(Role.GVT, "async", 10, new AsyncGvt()));
    catalog.add(new Provider(Role.CHECKPOINT, "full", 10, new FullCheckpointing()));
    catalog.add(new Provider(Role.SAVING, "sparse", 10, new SparseSaving(settings)));
    Checkpointing incremental = new IncrementalCheckpointing(settings);
    Checkpointing auto = new AutoCheckpointing(new FullCheckpointing(), incremental);
    catalog.add(new Provider(Role.SCHEDULER, "sticky", 0, new StickyScheduler()));
    catalog.add(new Provider(Role.GVT, "mpi", -10, new MpiGvt()));
    catalog.add(new Provider(Role.GVT, "barrier", 0, new BarrierGvt()));
    catalog.add(new Provider(Role.CHECKPOINT, "incremental", 0, incremental));
    catalog.add(new Provider(Role.CHECKPOINT, "auto", 20, auto));
    catalog.add(new Provider(Role.SAVING, "forced", 0, new ForcedSaving()));
    catalog.add(new Provider(Role.SAVING, "auto", 20, new AutoSaving()));
    catalog.add(new Provider(Role.DETECT, "barrier", 10, new BarrierDetection()));
    catalog.add(new Provider(Role.DETECT, "uffd", 4, new UffdDetection()));
    catalog.add(new Provider(Role.ECS, "ecs", 10, new EcsProtocol()));
    catalog.add(new Provider(Role.SYNC, "cs", 10, new CsSynchronization(settings)));
    catalog.add(new Provider(Role.SYNC, "glp", 20, new GlpSynchronization(settings)));
    catalog.add(new Provider(Role.GROUPLOG, "lazy", 10, new LazyGroupLogging()));
    catalog.add(new Provider(Role.GROUPLOG, "eager", 0, new EagerGroupLogging()));
    return engine;
  }
}
