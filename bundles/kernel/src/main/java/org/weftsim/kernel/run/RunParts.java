package org.weftsim.kernel.run;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.weftsim.kernel.cluster.RankMember;
import org.weftsim.kernel.exec.RunSignals;
import org.weftsim.kernel.plugin.PluginLedger;
import org.weftsim.run.Network;
import org.weftsim.run.Role;
import org.weftsim.run.Settings;
import org.weftsim.run.Timeline;

/**
 * What lasts for a whole run, wherever its state is.
 *
 * @param wanted the plugin that the user prefers now for each role, if any
 * @param member this process's part among the ranks, if there are any
 */
record RunParts(
    RunConfig config,
    RunSignals signals,
    ModeChoice modes,
    Map<Role, String> wanted,
    PluginLedger ledger,
    HeapLimit heapLimit,
    TimelineRecorder timeline,
    @Nullable RankMember member) {
  static RunParts of(RunConfig config) {
    Settings settings = config.settings();
    ModeChoice modes = new ModeChoice(config);
    RunSignals signals = new RunSignals();
    RankMember member =
        settings
            .attachment(Network.class)
            .map(network -> new RankMember(network, settings, signals))
            .orElse(null);
    Timeline timeline =
        member == null || member.leads() ? settings.attachment(Timeline.class).orElse(null) : null;
    return new RunParts(
        config,
        signals,
        modes,
        new HashMap<>(config.wanted()),
        new PluginLedger(),
        new HeapLimit(settings.memoryBytes()),
        new TimelineRecorder(timeline),
        member);
  }

  /** Returns whether this process writes the run's files. */
  boolean leads() {
    return member == null || member.leads();
  }
}
