package org.weftsim.kernel;

import java.util.List;
import java.util.Map;
import org.weftsim.engine.Plan;
import org.weftsim.engine.Settings;
import org.weftsim.kernel.plugin.Catalog;
import org.weftsim.kernel.plugin.Role;

/**
 * All that a run is started with.
 *
 * @param wanted the plugin that each role starts with, if not the best ranked
 * @param swaps in order of time, with roles and names that have been checked
 * @param cores the most threads to use
 */
record Order(
    Settings settings,
    Catalog catalog,
    Map<Role, String> wanted,
    List<Plan.Swap> swaps,
    int cores) {}
