package org.weftsim.run;

import java.util.HexFormat;
import java.util.TreeMap;

/** What a run is called. As an attachment of its settings, it replaces the usual name. */
public record RunName(String text) {
  private static final int LONGEST = 100;

  /** Returns the attached name, or else one of the run's parameters and seed. */
  public static RunName of(Settings settings) {
    StringBuilder text = new StringBuilder();
    new TreeMap<>(settings.parameters())
        .forEach((name, value) -> text.append(name).append('=').append(value).append(','));
    return settings
        .attachment(RunName.class)
        .orElseGet(() -> new RunName(safe(text + "seed=" + settings.seed())));
  }

  /** Returns a name that is safe in any folder, and differs for different texts. */
  public static String safe(String text) {
    String safe = text.replaceAll("[^A-Za-z0-9_.,=+-]|^[.-]", "_");
    return safe.equals(text) && !safe.isEmpty() && safe.length() <= LONGEST
        ? safe
        : safe.substring(0, Math.min(safe.length(), LONGEST))
            + "~"
            + HexFormat.of().toHexDigits(text.hashCode());
  }
}
