package org.weftsim.command.run;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.weftsim.command.input.Assignments;
import org.weftsim.run.Role;
import picocli.CommandLine.Option;

/** The options that choose, tune and add plugins, as a picocli mixin. */
final class PluginOptions {
  @Option(
      names = "--scheduler",
      paramLabel = "NAME",
      description = "The plugin that picks the next event.")
  @Nullable String scheduler;

  @Option(
      names = "--gvt",
      paramLabel = "NAME",
      description = "The plugin that finds the commit horizon.")
  @Nullable String gvt;

  @Option(
      names = "--checkpoint",
      paramLabel = "NAME",
      description = "The plugin that decides what a log holds.")
  @Nullable String checkpoint;

  @Option(
      names = "--saving",
      paramLabel = "NAME",
      description = "The plugin that decides when a log is taken.")
  @Nullable String saving;

  @Option(
      names = "--detect",
      paramLabel = "NAME",
      description = "The plugin that notices access to another LP.")
  @Nullable String detect;

  @Option(
      names = "--ecs",
      paramLabel = "NAME",
      description = "The plugin that holds each rendezvous.")
  @Nullable String ecs;

  @Option(
      names = "--sync",
      paramLabel = "NAME",
      description = "The plugin that synchronizes cross-state events.")
  @Nullable String sync;

  @Option(
      names = "--grouplog",
      paramLabel = "NAME",
      description = "The plugin that logs the members of a group.")
  @Nullable String grouplog;

  @Option(
      names = "--interval",
      paramLabel = "N",
      description = "Events between logs; short for --tune sparse.interval=N.")
  @Nullable String interval;

  @Option(
      names = "--tune",
      paramLabel = "NAME=VALUE",
      description = "Set a plugin's setting, as 'weft plugins' lists them; repeatable.")
  List<String> tune = new ArrayList<>();

  @Option(
      names = "--deploy",
      paramLabel = "JAR",
      description = "Install one more bundle, or a folder of them; repeatable.")
  List<Path> deploy = new ArrayList<>();

  /** Returns the plugins' settings by name. */
  Map<String, String> tuning() {
    Map<String, String> values = Assignments.read("--tune", tune);
    if (interval != null) {
      values.put("sparse.interval", interval);
    }
    return values;
  }

  /** Returns the chosen plugin of each role that has one. */
  Map<String, String> names() {
    Map<String, String> names = new LinkedHashMap<>();
    for (Role role : Role.values()) {
      String name =
          switch (role) {
            case SCHEDULER -> scheduler;
            case GVT -> gvt;
            case CHECKPOINT -> checkpoint;
            case SAVING -> saving;
            case DETECT -> detect;
            case ECS -> ecs;
            case SYNC -> sync;
            case GROUPLOG -> grouplog;
          };
      if (name != null) {
        names.put(role.word(), name);
      }
    }
    // An interval would do nothing under the default policy, which chooses its own.
    if (interval != null) {
      names.putIfAbsent(Role.SAVING.word(), "sparse");
    }
    return names;
  }
}
