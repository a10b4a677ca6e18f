package org.weftsim.kernel.run;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleSupplier;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.weftsim.kernel.plugin.PluginLedger;
import org.weftsim.run.Mode;
import org.weftsim.run.Outcome;
import org.weftsim.run.PluginUse;

/** Divides a run at its swaps, and keeps the figures of each part. */
final class StretchRecorder {
  /** Later swaps divide nothing, so that a long session in the shell does not fill the heap. */
  private static final int MOST_STRETCHES = 1000;

  /** Where a run stands at a cut. */
  private record Reading(
      double time, long nanos, Outcome.Stats stats, Map<String, Number> figures) {}

  private final PluginLedger ledger;
  private final LongSupplier clock;
  private final List<PluginUse.Stretch> ended = new ArrayList<>();

  /** Null until the run has started. */
  private @Nullable Reading start;

  private Mode mode = Mode.AUTO;
  private PluginUse.LineUp lineUp = PluginUse.LineUp.NONE;
  private long swaps;

  StretchRecorder(PluginLedger ledger, LongSupplier clock) {
    this.ledger = ledger;
    this.clock = clock;
  }

  /** Begins the first stretch. */
  void begin(double time) {
    start = new Reading(time, clock.getAsLong(), Outcome.Stats.onHeap(0), Map.of());
  }

  /** Ends a stretch, if anything has been swapped at this cut. On ranks that is collective. */
  void note(Mode chosen, DoubleSupplier time, Supplier<Outcome.Stats> stats) {
    if (start != null
        && (ledger.swaps() != swaps || chosen != mode)
        && ended.size() + 1 < MOST_STRETCHES) {
      Reading now = read(start, time.getAsDouble(), stats.get());
      PluginUse.Stretch stretch = between(start, now);
      // Several swaps at one cut divide the run once.
      if (stretch.events() > 0) {
        ended.add(stretch);
        start = now;
      }
    }
    swaps = ledger.swaps();
    mode = chosen;
    lineUp = ledger.lineUp();
  }

  /** Returns the run so far, at a cut. */
  PluginUse upTo(double time, Outcome.Stats stats) {
    List<PluginUse.Stretch> all = new ArrayList<>(ended);
    if (start != null) {
      all.add(between(start, read(start, time, stats)));
    }
    return new PluginUse(ledger.lineUp(), ledger.figures(), all);
  }

  private Reading read(Reading before, double time, Outcome.Stats stats) {
    return new Reading(Math.max(time, before.time()), clock.getAsLong(), stats, ledger.figures());
  }

  private PluginUse.Stretch between(Reading first, Reading last) {
    Map<String, Number> figures = new LinkedHashMap<>();
    last.figures()
        .forEach(
            (name, total) -> {
              Number before = first.figures().getOrDefault(name, 0);
              if (total instanceof Long count && count != before.longValue()) {
                figures.put(name, count - before.longValue());
              } else if (total instanceof Double seconds && seconds != before.doubleValue()) {
                figures.put(name, seconds - before.doubleValue());
              }
            });
    return new PluginUse.Stretch(
        first.time(),
        last.time(),
        (last.nanos() - first.nanos()) / 1e9,
        mode,
        lineUp,
        figures,
        first.stats(),
        last.stats());
  }
}
