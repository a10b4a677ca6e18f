package org.weftsim.kernel.crossstate;

import java.util.function.Consumer;
import org.weftsim.engine.Hashes;
import org.weftsim.run.Outcome;

/**
 * Counts pairs of LPs in a fixed amount of room. Each pair has a few places; a newcomer that finds
 * them taken wears down the weakest, and takes over once that is gone. So counts are never too
 * high, and are exact until there are thousands of pairs.
 */
final class PairCounts {
  private static final int PLACES = 1 << 13;
  private static final int CHOICES = 4;

  /** A pair, then its count. It is made on first use, since most models have no use for it. */
  private long[] table = {};

  void add(int lp, int peer, int times) {
    if (table.length == 0) {
      table = new long[2 * PLACES];
    }
    long pair = ((long) lp << Integer.SIZE) | peer;
    int first = 2 * ((int) Hashes.mix(pair) & (PLACES - CHOICES));
    int weakest = first;
    for (int at = first; at < first + 2 * CHOICES; at += 2) {
      if (table[at] == pair) {
        table[at + 1] += times;
        return;
      }
      weakest = table[at + 1] < table[weakest + 1] ? at : weakest;
    }
    if (table[weakest + 1] == 0) {
      table[weakest] = pair;
      table[weakest + 1] = times;
    } else {
      table[weakest + 1] = Math.max(0, table[weakest + 1] - times);
    }
  }

  void forEach(Consumer<Outcome.Meeting> action) {
    for (int at = 0; at < table.length; at += 2) {
      if (table[at + 1] > 0) {
        action.accept(
            new Outcome.Meeting(
                (int) (table[at] >>> Integer.SIZE), (int) table[at], table[at + 1]));
      }
    }
  }
}
