package org.weftsim.run;

import java.util.List;
import java.util.Optional;

/**
 * What is to happen during a run of the parallel engine, besides its events.
 *
 * @param mode the mode to start in, if the user has named one
 * @param swaps plugins and modes to swap in on the way
 * @param paused whether the run waits at time 0, before any {@code start}, until it is steered
 * @param tunesPlugins whether the user has tuned or deployed a plugin, which has no use on the heap
 */
public record Plan(Optional<Mode> mode, List<Swap> swaps, boolean paused, boolean tunesPlugins) {
  /** Runs straight through. */
  public static final Plan NONE = new Plan(List.of(), false);

  /**
   * Chooses a plugin for a role, or a mode for {@link Mode#ROLE}, before the first event whose time
   * is {@code time} or later.
   */
  public record Swap(double time, String role, String name) {}

  /** Creates a plan that names no mode to start in. */
  public Plan(List<Swap> swaps, boolean paused) {
    this(Optional.empty(), swaps, paused, false);
  }

  /** Returns this plan with a mode to start in. */
  public Plan in(Mode first) {
    return new Plan(Optional.of(first), swaps, paused, tunesPlugins);
  }
}
