package org.weftsim.engine;

import java.util.List;

/**
 * What is to happen during a run of the parallel engine, besides its events.
 *
 * @param swaps plugins to swap in on the way
 * @param paused whether the run waits at time 0, before any {@code start}, until it is steered
 */
public record Plan(List<Swap> swaps, boolean paused) {
  /** Runs straight through. */
  public static final Plan NONE = new Plan(List.of(), false);

  /** Chooses a plugin for a role, before the first event whose time is {@code time} or later. */
  public record Swap(double time, String role, String name) {}
}
