package org.weftsim.plain;

import java.util.Arrays;
import org.weftsim.model.Lp;
import org.weftsim.run.Misuse;
import org.weftsim.save.SavedCounters;

/** The LPs, and the counters that the engine keeps for each. */
final class LpTable {
  private static final int SENDS = 0;
  private static final int DRAWS = 1;
  private static final int OBJECTS = 2;
  private static final int FINISHED = 3;
  private static final int COUNTERS = 4;

  private Lp<?>[] lps = new Lp<?>[16];
  private long[] counters = new long[COUNTERS * lps.length];
  private int size;
  private int unfinished;

  int add(Lp<?> lp) {
    if (size == Misuse.MAX_LPS) {
      throw Misuse.tooManyLps();
    } else if (size == lps.length) {
      lps = Arrays.copyOf(lps, 2 * size);
      counters = Arrays.copyOf(counters, COUNTERS * lps.length);
    }
    lps[size] = lp;
    unfinished++;
    return size++;
  }

  int size() {
    return size;
  }

  Lp<?> get(int id) {
    return lps[id];
  }

  /** Returns the count of the new send, from 1. */
  long countSend(int id) {
    return ++counters[COUNTERS * id + SENDS];
  }

  /** Returns the number of earlier draws. */
  long countDraw(int id) {
    return counters[COUNTERS * id + DRAWS]++;
  }

  /** Returns the number of earlier objects. */
  int countObject(int id) {
    return (int) counters[COUNTERS * id + OBJECTS]++;
  }

  /** Marks an LP as finished, and returns whether all are. */
  boolean finish(int id) {
    if (counters[COUNTERS * id + FINISHED]++ == 0) {
      unfinished--;
    }
    return unfinished == 0;
  }

  SavedCounters counters(int id) {
    int at = COUNTERS * id;
    return new SavedCounters(
        counters[at + SENDS],
        counters[at + DRAWS],
        (int) counters[at + OBJECTS],
        counters[at + FINISHED] != 0);
  }

  /** Adds the next LP of a saved run. */
  void restore(Lp<?> lp, SavedCounters saved) {
    int id = add(lp);
    counters[COUNTERS * id + SENDS] = saved.sends();
    counters[COUNTERS * id + DRAWS] = saved.draws();
    counters[COUNTERS * id + OBJECTS] = saved.objects();
    if (saved.finished()) {
      finish(id);
    }
  }

  /** Forgets the LPs, none of which has run an event. */
  void clear() {
    size = 0;
    unfinished = 0;
  }
}
