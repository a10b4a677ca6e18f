package org.weftsim.run;

import java.util.List;
import java.util.Map;

/**
 * What a run's plugins are, and what they have done. On ranks, the figures are those of rank 0.
 *
 * @param lineUp the plugins that the run held last
 * @param figures the kernel's timing of each call, as {@code checkpoint.take.calls} and {@code
 *     checkpoint.take.seconds}, and the plugins' own, as {@code checkpoint.lz4.rawBytes}
 * @param stretches the parts of the run between swaps, in order
 */
public record PluginUse(LineUp lineUp, Map<String, Number> figures, List<Stretch> stretches) {
  /** That of the plain engine. */
  public static final PluginUse NONE = new PluginUse(LineUp.NONE, Map.of(), List.of());

  /**
   * The plugins that serve together.
   *
   * @param names by role
   * @param settings the value of each of their settings, tuned or not
   */
  public record LineUp(Map<String, String> names, Map<String, String> settings) {
    /** That of a state which has never left the Java heap. */
    public static final LineUp NONE = new LineUp(Map.of(), Map.of());
  }

  /**
   * A span of virtual time in which no plugin, setting or choice of mode has changed.
   *
   * @param seconds its wall time
   * @param figures those of this stretch alone
   * @param before the whole run's statistics at its start
   * @param after the same at its end
   */
  public record Stretch(
      double from,
      double to,
      double seconds,
      Mode mode,
      LineUp lineUp,
      Map<String, Number> figures,
      Outcome.Stats before,
      Outcome.Stats after) {
    /** Returns the events that have committed in it. */
    public long events() {
      return after.modes().total() - before.modes().total();
    }
  }
}
