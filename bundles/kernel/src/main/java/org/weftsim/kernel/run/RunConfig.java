package org.weftsim.kernel.run;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.weftsim.kernel.cut.Lockstep;
import org.weftsim.kernel.plugin.PluginCatalog;
import org.weftsim.memory.NativeMemory;
import org.weftsim.run.Network;
import org.weftsim.run.Plan;
import org.weftsim.run.ProgramSource;
import org.weftsim.run.Role;
import org.weftsim.run.RunFailure;
import org.weftsim.run.Settings;

/**
 * All that a run is started with.
 *
 * @param wanted the plugin that the user has chosen for each role, if any
 * @param swaps in order of time, with roles and names that have been checked
 * @param cores the most threads to use
 * @param warmUp the longest that a parallel mode keeps to one thread
 */
record RunConfig(
    Settings settings,
    ProgramSource source,
    NativeMemory memory,
    PluginCatalog catalog,
    Map<Role, String> wanted,
    List<Plan.Swap> swaps,
    int cores,
    Duration warmUp) {
  boolean isChecked() {
    return settings.check().isPresent();
  }

  /** Returns whether a checked run is there for its counts: see {@link Lockstep}. */
  boolean isInLockstep() {
    return isChecked() && !isOnRanks() && Boolean.getBoolean("weft.lockstep");
  }

  boolean isOnRanks() {
    return settings.attachment(Network.class).isPresent();
  }

  int ranks() {
    return settings.attachment(Network.class).map(Network::ranks).orElse(1);
  }

  /** Returns the most threads. Ranks divide the cores that they share, unless told the workers. */
  int usableCores() {
    int sharers = settings.attachment(Network.class).map(Network::coreSharers).orElse(1);
    return settings.workers().isPresent() ? cores : Math.max(1, cores / sharers);
  }

  /** Returns the number of workers for so many LPs, on so many cores. */
  int workers(int lps, int usableCores) {
    // The gateway to other ranks takes the last worker's number.
    int most = isOnRanks() ? Settings.MAX_WORKERS - 1 : Settings.MAX_WORKERS;
    int workers = settings.workers().orElse(Math.clamp(lps, 1, Math.min(usableCores, most)));
    if (workers > most) {
      throw new RunFailure(RunFailure.Kind.USAGE, "on ranks, --workers may be at most " + most);
    }
    return workers;
  }
}
