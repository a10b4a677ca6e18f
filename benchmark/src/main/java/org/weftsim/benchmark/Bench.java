package org.weftsim.benchmark;

import java.io.IOException;
import java.io.OutputStream;
import java.net.URISyntaxException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.stream.Stream;
import org.weftsim.checkpoint.auto.AutoCheckpointing;
import org.weftsim.checkpoint.full.FullCheckpointing;
import org.weftsim.checkpoint.group.LazyGroupLogging;
import org.weftsim.checkpoint.incremental.IncrementalCheckpointing;
import org.weftsim.detect.barrier.BarrierDetection;
import org.weftsim.ecs.EcsProtocol;
import org.weftsim.grouplog.eager.EagerGroupLogging;
import org.weftsim.gvt.async.AsyncGvt;
import org.weftsim.gvt.barrier.BarrierGvt;
import org.weftsim.kernel.plugin.Provider;
import org.weftsim.kernel.run.ParallelEngine;
import org.weftsim.run.Role;
import org.weftsim.run.Run;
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
import org.weftsim.weaver.load.Programs;

/** The kernel and the bundled plugins in this process, for what cannot be timed from outside. */
final class Bench {
  private static final long MEMORY_BYTES = 2L << 30;

  private final ParallelEngine engine = new ParallelEngine();

  Bench() {
    Checkpointing full = new FullCheckpointing();
    Checkpointing incremental = new IncrementalCheckpointing(Map.of());
    add(Role.SCHEDULER, "ltf", new LtfScheduler(Map.of()));
    add(Role.SCHEDULER, "sticky", new StickyScheduler());
    add(Role.DETECT, "barrier", new BarrierDetection());
    add(Role.ECS, "ecs", new EcsProtocol());
    add(Role.SYNC, "cs", new CsSynchronization(Map.of()));
    add(Role.SYNC, "glp", new GlpSynchronization(Map.of()));
    add(Role.GROUPLOG, "lazy", new LazyGroupLogging());
    add(Role.GROUPLOG, "eager", new EagerGroupLogging());
    add(Role.GVT, "async", new AsyncGvt());
    add(Role.GVT, "barrier", new BarrierGvt());
    add(Role.CHECKPOINT, "auto", new AutoCheckpointing(full, incremental));
    add(Role.CHECKPOINT, "full", full);
    add(Role.CHECKPOINT, "incremental", incremental);
    add(Role.SAVING, "auto", new AutoSaving());
    add(Role.SAVING, "sparse", new SparseSaving(Map.of()));
    add(Role.SAVING, "forced", new ForcedSaving());
  }

  /** Adds a plugin. The first of a role is its default. */
  void add(Role role, String name, Object service) {
    engine.catalog().add(new Provider(role, name, 0, service));
  }

  List<Provider> plugins(Role role) {
    return engine.catalog().providers(role);
  }

  /** Starts a bundled model on two workers. */
  Run start(
      Class<?> model, Map<String, String> parameters, double until, Map<String, String> plugins)
      throws IOException {
    OutputStream nowhere = OutputStream.nullOutputStream();
    return engine.start(
        Programs.load(classesBeside(model), StateLocation.STOCKS),
        new Settings(
            parameters,
            OptionalDouble.of(until),
            1,
            OptionalInt.of(2),
            OptionalLong.empty(),
            MEMORY_BYTES,
            plugins,
            nowhere,
            nowhere));
  }

  private static Map<String, byte[]> classesBeside(Class<?> model) throws IOException {
    Path home;
    try {
      home = Path.of(model.getProtectionDomain().getCodeSource().getLocation().toURI());
    } catch (URISyntaxException e) {
      throw new IOException("cannot find the classes of " + model, e);
    }
    if (Files.isDirectory(home)) {
      return classesIn(home);
    }
    try (FileSystem jar = FileSystems.newFileSystem(home)) {
      return classesIn(jar.getPath("/"));
    }
  }

  private static Map<String, byte[]> classesIn(Path folder) throws IOException {
    Map<String, byte[]> classes = new HashMap<>();
    try (Stream<Path> files = Files.walk(folder)) {
      for (Path file : files.filter(path -> path.toString().endsWith(".class")).toList()) {
        classes.put(file.toString(), Files.readAllBytes(file));
      }
    }
    return classes;
  }
}
