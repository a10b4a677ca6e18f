package org.weftsim.harness;

import com.sun.management.OperatingSystemMXBean;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.Set;
import java.util.TreeSet;
import org.weftsim.kernel.plugin.Provider;
import org.weftsim.kernel.run.ParallelEngine;
import org.weftsim.plain.PlainEngine;
import org.weftsim.run.Engine;
import org.weftsim.run.JvmNeeds;
import org.weftsim.run.Mode;
import org.weftsim.run.Plan;
import org.weftsim.run.RunFailure;
import org.weftsim.run.Settings;
import org.weftsim.run.Spelling;

/** How a scenario's runs are made. A scenario changes only a copy that no other has. */
final class Setup {
  final Map<String, String> plugins = new LinkedHashMap<>();
  final Map<String, String> tuning = new LinkedHashMap<>();
  final List<Object> deployed = new ArrayList<>();
  final List<Plan.Swap> swaps = new ArrayList<>();
  OptionalInt workers = OptionalInt.empty();
  OptionalLong check = OptionalLong.empty();
  OptionalLong memoryBytes = OptionalLong.empty();
  Optional<Mode> mode = Optional.empty();

  Setup copy() {
    Setup copy = new Setup();
    copy.plugins.putAll(plugins);
    copy.tuning.putAll(tuning);
    copy.deployed.addAll(deployed);
    copy.swaps.addAll(swaps);
    copy.workers = workers;
    copy.check = check;
    copy.memoryBytes = memoryBytes;
    copy.mode = mode;
    return copy;
  }

  /** Returns whether the plain engine serves, which needs no JVM flag. */
  boolean isPlain() {
    return swaps.isEmpty()
        && mode.map(named -> named == Mode.PLAIN)
            .orElse(
                workers.isEmpty()
                    && check.isEmpty()
                    && plugins.isEmpty()
                    && tuning.isEmpty()
                    && deployed.isEmpty());
  }

  Plan plan() {
    return new Plan(mode, swaps, false, !tuning.isEmpty() || !deployed.isEmpty());
  }

  long memory() {
    if (isPlain()) {
      return Settings.MAX_MEMORY_BYTES;
    }
    return memoryBytes.orElseGet(
        () ->
            Settings.defaultMemory(
                ((OperatingSystemMXBean) ManagementFactory.getOperatingSystemMXBean())
                    .getTotalMemorySize(),
                1));
  }

  /** Returns an engine for one run. */
  Engine engine() {
    if (isPlain()) {
      return new PlainEngine();
    }
    JvmNeeds.require();
    ParallelEngine engine = new ParallelEngine();
    Set<String> known = new TreeSet<>();
    for (Object plugin : BundledPlugins.create(tuning)) {
      Provider provider = PluginClass.describe(plugin, tuning);
      known.addAll(provider.settings().keySet());
      engine.catalog().add(provider);
    }
    deployed.forEach(plugin -> engine.catalog().add(PluginClass.describe(plugin, Map.of())));
    for (String name : tuning.keySet()) {
      if (!known.contains(name)) {
        throw new RunFailure(
            RunFailure.Kind.USAGE,
            Spelling.unknown("plugin setting", name, known)
                + "\nThe bundled plugins have: "
                + String.join(", ", known));
      }
    }
    return engine;
  }
}
