package org.weftsim.scheduler.ltf;

import java.util.Arrays;
import jdk.internal.vm.annotation.Contended;
import org.weftsim.spi.Events;

/**
 * The next few events: gathered in any order, sorted once, then read from the front.
 *
 * <p>Comparisons of random times are branches that no processor predicts. So the sort first deals
 * the events into cells by arithmetic, which leaves the comparing pass almost nothing to move.
 */
@Contended
final class ReadyList {
  static final int ROOM = 320;

  private static final int CELLS_PER_EVENT = 3;
  private static final int MOVES_PER_EVENT = 6;

  /** Where entries start. The margins keep other workers' data off these arrays' cache lines. */
  private static final int FIRST = 32;

  private static final int LENGTH = FIRST + ROOM + FIRST;

  private final Events order;
  private final double[] gatheredTimes = new double[LENGTH];
  private final int[] gathered = new int[LENGTH];
  private final int[] cellOf = new int[LENGTH];
  private final int[] cells = new int[FIRST + CELLS_PER_EVENT * ROOM + FIRST];
  private final double[] times = new double[LENGTH];
  private final int[] events = new int[LENGTH];
  private int gatheredEnd = FIRST;
  private int next = FIRST;
  private int end = FIRST;

  ReadyList(Events order) {
    this.order = order;
    // The sort stops at this entry without testing for it.
    times[FIRST - 1] = Double.NEGATIVE_INFINITY;
  }

  boolean isEmpty() {
    return next == end;
  }

  int first() {
    return events[next];
  }

  double firstTime() {
    return times[next];
  }

  void removeFirst() {
    next++;
  }

  int gatheredCount() {
    return gatheredEnd - FIRST;
  }

  /** Takes a range of events for the next sort, or returns false if there is no room. */
  boolean gather(int[] someEvents, double[] theirTimes, int from, int to) {
    if (gatheredEnd + to - from > FIRST + ROOM) {
      return false;
    }
    System.arraycopy(someEvents, from, gathered, gatheredEnd, to - from);
    System.arraycopy(theirTimes, from, gatheredTimes, gatheredEnd, to - from);
    gatheredEnd += to - from;
    return true;
  }

  /**
   * Makes the gathered events the list, which is empty. They lie about between two times. If many
   * tie, dealing cannot part them, and most go to the overflow; returns how many did.
   */
  int sort(double from, double to, EventHeap overflow) {
    int last = gatheredEnd;
    order.prefetch(gathered, FIRST, last);
    deal(last, from, to);
    int moves = MOVES_PER_EVENT * (last - FIRST);
    int sorted = FIRST;
    for (; sorted < last && moves > 0; sorted++) {
      if (times[sorted] <= times[sorted - 1]) {
        moves -= sink(sorted);
      }
    }
    for (int i = sorted; i < last; i++) {
      overflow.add(events[i], times[i]);
    }
    next = FIRST;
    end = sorted;
    gatheredEnd = FIRST;
    return last - sorted;
  }

  private void deal(int last, double from, double to) {
    int count = CELLS_PER_EVENT * (last - FIRST);
    int firstCell = FIRST;
    double scale = count / (to - from);
    Arrays.fill(cells, firstCell, firstCell + count, 0);
    for (int i = FIRST; i < last; i++) {
      int cell = (int) ((gatheredTimes[i] - from) * scale);
      cell = firstCell + Math.max(0, Math.min(cell, count - 1));
      cellOf[i] = cell;
      cells[cell]++;
    }
    int sum = 0;
    for (int cell = firstCell; cell < firstCell + count; cell++) {
      sum += cells[cell];
      cells[cell] = sum;
    }
    for (int i = FIRST; i < last; i++) {
      int place = FIRST + --cells[cellOf[i]];
      times[place] = gatheredTimes[i];
      events[place] = gathered[i];
    }
  }

  private int sink(int from) {
    double time = times[from];
    int event = events[from];
    int at = from;
    while (time < times[at - 1]
        || (time == times[at - 1] && order.precedes(event, events[at - 1]))) {
      times[at] = times[at - 1];
      events[at] = events[at - 1];
      at--;
    }
    times[at] = time;
    events[at] = event;
    return from - at;
  }
}
