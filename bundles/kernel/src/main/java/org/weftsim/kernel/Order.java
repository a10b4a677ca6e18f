package org.weftsim.kernel;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.weftsim.engine.Plan;
import org.weftsim.engine.Settings;
import org.weftsim.kernel.drive.FixedPace;
import org.weftsim.kernel.drive.MeasuredPace;
import org.weftsim.kernel.drive.Pace;
import org.weftsim.kernel.drive.WarmUp;
import org.weftsim.kernel.plugin.Catalog;
import org.weftsim.kernel.plugin.Role;

/**
 * All that a run is started with.
 *
 * @param wanted the plugin that each role starts with, if not the best ranked
 * @param swaps in order of time, with roles and names that have been checked
 * @param cores the most threads to use
 * @param warmUp the longest that speculation keeps to one thread
 */
record Order(
    Settings settings,
    Catalog catalog,
    Map<Role, String> wanted,
    List<Plan.Swap> swaps,
    int cores,
    Duration warmUp) {
  /** Returns the number of workers for a model. */
  int workers(int lps) {
    return settings.workers().orElse(Math.clamp(lps, 1, Math.min(cores, Settings.MAX_WORKERS)));
  }

  /**
   * Returns a pace. Whoever chooses workers or plugins, or steers the run, means it to speculate.
   */
  Pace newPace(int workers) {
    if (settings.check().isPresent()) {
      return new FixedPace(new WarmUp(Duration.ZERO));
    }
    return settings.workers().isEmpty() && leavesPluginsToWeft()
        ? new MeasuredPace(Math.min(workers, cores), new WarmUp(warmUp))
        : new FixedPace(new WarmUp(warmUp));
  }

  /** Returns whether the user has neither chosen a plugin nor steers the run. */
  boolean leavesPluginsToWeft() {
    return wanted.isEmpty() && settings.plan().equals(Plan.NONE);
  }
}
