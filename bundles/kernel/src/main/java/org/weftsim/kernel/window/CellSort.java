package org.weftsim.kernel.window;

import java.util.Arrays;
import org.weftsim.jit.DontInline;
import org.weftsim.kernel.event.Slot;

/**
 * Sorts the packed events that share a cell. A few are just compared. Many most often have one
 * time, so they are first distributed by their {@link Slot#rank}, which leaves the comparing little
 * to move.
 */
final class CellSort {
  private static final int FEW = 16;
  private static final int MOVES_PER_PACKED = FEW / 2;

  private long[] unsorted = {};
  private double[] ranks = {};
  private int[] starts = {};

  /** Sorts a range, or returns false and leaves it in any order if that would take long. */
  boolean sort(long[] packedEvents, int from, int to) {
    if (to - from > FEW) {
      deal(packedEvents, from, to - from);
    }
    long movesLeft = (long) MOVES_PER_PACKED * (to - from);
    for (int next = from + 1; next < to && movesLeft >= 0; next++) {
      long packed = packedEvents[next];
      int at = next;
      for (; at > from && Slot.precedes(packed, packedEvents[at - 1]); at--) {
        packedEvents[at] = packedEvents[at - 1];
      }
      packedEvents[at] = packed;
      movesLeft -= next - at;
    }
    return movesLeft >= 0;
  }

  @DontInline
  private void deal(long[] packedEvents, int from, int count) {
    int places = 2 * count;
    if (count > ranks.length) {
      unsorted = new long[2 * count];
      ranks = new double[2 * count];
      starts = new int[2 * places + 2];
    }
    System.arraycopy(packedEvents, from, unsorted, 0, count);
    double least = Double.POSITIVE_INFINITY;
    double most = 0;
    for (int i = 0; i < count; i++) {
      ranks[i] = Slot.rank(unsorted[i]);
      least = ranks[i] < least ? ranks[i] : least;
      most = ranks[i] > most ? ranks[i] : most;
    }
    double scale = (places - 1) / (most - least);
    Arrays.fill(starts, 0, places + 1, 0);
    for (int i = 0; i < count; i++) {
      starts[(int) ((ranks[i] - least) * scale) + 1]++;
    }
    for (int place = 1; place < places; place++) {
      starts[place] += starts[place - 1];
    }
    for (int i = 0; i < count; i++) {
      packedEvents[from + starts[(int) ((ranks[i] - least) * scale)]++] = unsorted[i];
    }
  }
}
