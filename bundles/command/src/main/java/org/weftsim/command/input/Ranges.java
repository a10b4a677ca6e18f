package org.weftsim.command.input;

import java.util.BitSet;
import java.util.List;
import org.weftsim.run.Misuse;

/** Reads the ranges that options take. Each method's failure names the option and the fix. */
public final class Ranges {
  /** The times from one on and before another. */
  public record Times(double from, double before) {}

  private Ranges() {}

  /** Reads lists of LPs, as in {@code 3,10-19}. */
  public static BitSet lps(String option, List<String> lists) {
    BitSet ids = new BitSet();
    for (String list : lists) {
      for (String range : list.split(",", -1)) {
        String[] ends = range.split("-", -1);
        if (ends.length > 2 || ends[0].isBlank() || ends[ends.length - 1].isBlank()) {
          throw Mistakes.usage(option + " takes LP ids, as in 3,10-19, not '" + list + "'");
        }
        long first = Quantities.whole(option, ends[0], 0, Misuse.MAX_LPS - 1);
        long last = Quantities.whole(option, ends[ends.length - 1], first, Misuse.MAX_LPS - 1);
        ids.set((int) first, (int) last + 1);
      }
    }
    return ids;
  }

  /** Reads {@code FROM:TO}, where either may be left out. */
  public static Times times(String option, String text) {
    String[] ends = text.split(":", -1);
    if (ends.length != 2) {
      throw Mistakes.usage(option + " takes FROM:TO, as in 5:10, 5: or :10, not '" + text + "'");
    }
    double from = ends[0].isBlank() ? 0 : Quantities.time(option, ends[0]);
    double before = ends[1].isBlank() ? Double.POSITIVE_INFINITY : Quantities.time(option, ends[1]);
    if (before <= from) {
      throw Mistakes.usage(option + " " + text + " is empty; the second time must be the later");
    }
    return new Times(from, before);
  }
}
