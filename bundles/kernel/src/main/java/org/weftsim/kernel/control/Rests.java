package org.weftsim.kernel.control;

import java.util.EnumMap;
import java.util.Map;

/**
 * How long each strategy waits once it has been blocked or has lost. Each rest is twice the last.
 */
final class Rests {
  private final Gauges gauges;
  private final Map<Strategy, Long> ends = new EnumMap<>(Strategy.class);
  private final Map<Strategy, Long> lengths = new EnumMap<>(Strategy.class);

  Rests(Gauges gauges) {
    this.gauges = gauges;
  }

  void begin(Strategy strategy, long leastNanos) {
    long nanos =
        Math.clamp(
            Math.max(leastNanos, 2 * lengths.getOrDefault(strategy, 0L)),
            Constants.BATCH,
            Constants.LONGEST_REST);
    lengths.put(strategy, nanos);
    ends.put(strategy, gauges.nanos() + nanos);
  }

  /** Makes the next rest as short as the first. */
  void forgive(Strategy strategy) {
    lengths.remove(strategy);
  }

  boolean isOver(Strategy strategy) {
    return gauges.nanos() >= ends.getOrDefault(strategy, 0L);
  }
}
