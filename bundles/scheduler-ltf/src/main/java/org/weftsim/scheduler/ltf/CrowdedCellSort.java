package org.weftsim.scheduler.ltf;

import java.util.Arrays;
import org.weftsim.spi.Events;

/**
 * Sorts events that one bucket sort by time cannot part, since their times are equal or close. It
 * splits each crowded cell again: by time while the times differ, and then by rank.
 */
final class CrowdedCellSort {
  /** Up to so many are left to the insertion sort that follows. */
  private static final int FEW = 6;

  private static final int DEEPEST = 6;

  private final Events order;
  private final EventHeap lastResort;
  private double[] keys = {};
  private double[] spareTimes = {};
  private int[] spareEvents = {};

  /** The cells of each depth. */
  private final int[][] cells = new int[DEEPEST][0];

  CrowdedCellSort(Events order) {
    this.order = order;
    this.lastResort = new EventHeap(order);
  }

  /** Brings every event of a range to within a few places of its own. */
  void thin(double[] times, int[] events, int from, int to) {
    if (keys.length < times.length) {
      keys = new double[times.length];
      spareTimes = new double[times.length];
      spareEvents = new int[times.length];
    }
    deal(times, events, from, to, 0);
  }

  private void deal(double[] times, int[] events, int from, int to, int depth) {
    System.arraycopy(times, from, keys, from, to - from);
    double span = spread(from, to);
    if (span == 0) {
      for (int i = from; i < to; i++) {
        keys[i] = order.rank(events[i]);
      }
      span = spread(from, to);
    }
    int count = 2 * (to - from);
    double scale = (count - 1) / span;
    if (depth == DEEPEST || !(scale > 0 && scale < Double.POSITIVE_INFINITY)) {
      compare(times, events, from, to);
      return;
    }
    if (cells[depth].length <= count) {
      cells[depth] = new int[2 * count];
    }
    int[] starts = cells[depth];
    Arrays.fill(starts, 0, count + 1, 0);
    boolean crowded = false;
    for (int i = from; i < to; i++) {
      crowded |= ++starts[(int) (keys[i] * scale)] > FEW;
    }
    for (int cell = 0, end = from; cell <= count; cell++) {
      end += starts[cell];
      starts[cell] = end;
    }
    for (int i = from; i < to; i++) {
      int place = --starts[(int) (keys[i] * scale)];
      spareTimes[place] = times[i];
      spareEvents[place] = events[i];
    }
    System.arraycopy(spareTimes, from, times, from, to - from);
    System.arraycopy(spareEvents, from, events, from, to - from);
    for (int cell = 0; crowded && cell < count; cell++) {
      if (starts[cell + 1] - starts[cell] > FEW) {
        deal(times, events, starts[cell], starts[cell + 1], depth + 1);
      }
    }
  }

  /** Makes the keys of a range start at zero, and returns the greatest. */
  private double spread(int from, int to) {
    double least = keys[from];
    double most = least;
    for (int i = from; i < to; i++) {
      least = keys[i] < least ? keys[i] : least;
      most = keys[i] > most ? keys[i] : most;
    }
    for (int i = from; i < to; i++) {
      keys[i] -= least;
    }
    return most == least ? 0 : most - least;
  }

  private void compare(double[] times, int[] events, int from, int to) {
    for (int i = from; i < to; i++) {
      lastResort.add(events[i], times[i]);
    }
    for (int i = from; i < to; i++, lastResort.removeFirst()) {
      times[i] = lastResort.firstTime();
      events[i] = lastResort.first();
    }
  }
}
