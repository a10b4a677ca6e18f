package org.weftsim.scheduler.ltf;

import java.util.Arrays;
import jdk.internal.vm.annotation.Contended;
import org.weftsim.jit.DontInline;
import org.weftsim.spi.Events;

/**
 * The next few events: gathered in any order, sorted once, then read from the front.
 *
 * <p>Comparisons of random times are branches that no processor predicts. So the sort first deals
 * the events into cells by arithmetic, which leaves the comparing pass almost nothing to move.
 */
@Contended
final class ReadyList {
  /** More events than this would leave the cache again before their turn. */
  private static final int MOST_PREFETCHED = 4096;

  private static final int CELLS_PER_EVENT = 3;
  private static final int MOVES_PER_EVENT = 2;
  private static final int SPARE_MOVES = 48;

  /** Where entries start. The margins keep other workers' data off these arrays' cache lines. */
  private static final int FIRST = 32;

  private static final int FIRST_ROOM = 320;

  private final Events order;
  private final CrowdedCellSort crowdedCells;
  private double[] gatheredTimes = {};
  private int[] gathered = {};
  private int[] cellOf = {};
  private int[] cells = {};
  private double[] times = {};
  private int[] events = {};

  private int gatheredEnd = FIRST;
  private int next = FIRST;
  private int end = FIRST;

  ReadyList(Events order) {
    this.order = order;
    this.crowdedCells = new CrowdedCellSort(order);
    makeRoom(FIRST_ROOM);
  }

  /** The list itself is empty while events are gathered. */
  private void makeRoom(int room) {
    int length = FIRST + room + FIRST;
    gatheredTimes = Arrays.copyOf(gatheredTimes, length);
    gathered = Arrays.copyOf(gathered, length);
    cellOf = new int[length];
    cells = new int[FIRST + CELLS_PER_EVENT * room + FIRST];
    times = new double[length];
    events = new int[length];
    // The sort stops at this entry without testing for it.
    times[FIRST - 1] = Double.NEGATIVE_INFINITY;
  }

  boolean isEmpty() {
    return next == end;
  }

  int size() {
    return end - next;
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

  /** Takes a range of events for the next sort. */
  void gather(int[] someEvents, double[] theirTimes, int from, int to) {
    if (gatheredEnd + to - from > gathered.length - FIRST) {
      makeRoom(2 * gathered.length);
    }
    System.arraycopy(someEvents, from, gathered, gatheredEnd, to - from);
    System.arraycopy(theirTimes, from, gatheredTimes, gatheredEnd, to - from);
    gatheredEnd += to - from;
  }

  /** Makes the gathered events the list, which is empty. They lie about between two times. */
  @DontInline
  void sort(double from, double to) {
    int last = gatheredEnd;
    order.prefetch(gathered, FIRST, Math.min(last, FIRST + MOST_PREFETCHED));
    deal(last, from, to);
    if (!insert(last, SPARE_MOVES)) {
      crowdedCells.thin(times, events, FIRST, last);
      insert(last, Long.MAX_VALUE / 2);
    }
    next = FIRST;
    end = last;
    gatheredEnd = FIRST;
  }

  /** Sorts by insertion, or returns false once that has used up the spare moves. */
  private boolean insert(int last, long spare) {
    long moves = 0;
    for (int sorted = FIRST; sorted < last; sorted++) {
      if (times[sorted] <= times[sorted - 1]) {
        moves += sink(sorted);
        if (moves > spare + (long) MOVES_PER_EVENT * (sorted - FIRST)) {
          return false;
        }
      }
    }
    return true;
  }

  @DontInline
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
