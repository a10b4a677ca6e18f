package org.weftsim.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.weftsim.run.Mode;
import org.weftsim.run.Outcome;

/** Says in plain words how a run went. */
public final class ModeSummary {
  private ModeSummary() {}

  /** Returns the shares of the modes, and why the run stayed on one core if it did. */
  public static String of(Outcome.Modes modes) {
    if (modes.total() == 0) {
      return "no event ran";
    }
    List<String> parts = new ArrayList<>();
    modes.events().entrySet().stream()
        .sorted(Map.Entry.<Mode, Long>comparingByValue().reversed())
        .forEach(
            mode -> {
              long percent = Math.round(100.0 * mode.getValue() / modes.total());
              if (percent > 0) {
                parts.add(
                    percent
                        + (parts.isEmpty() ? "% of the events ran " : "% ")
                        + wordsFor(mode.getKey()));
              }
            });
    boolean wholly = modes.window() + modes.timewarp() == 0;
    return String.join(", ", parts)
        + modes
            .oneCore()
            .map(
                why ->
                    "; it stayed "
                        + (wholly ? "" : "mostly ")
                        + "on one core because "
                        + why.text())
            .orElse("");
  }

  private static String wordsFor(Mode mode) {
    return switch (mode) {
      case PLAIN -> "one by one on the Java heap";
      case SEQUENTIAL -> "one by one in native memory";
      case WINDOW -> "in parallel windows";
      case TIMEWARP -> "in Time Warp";
      case AUTO -> throw new IllegalArgumentException("every event runs in one of the other four");
    };
  }
}
