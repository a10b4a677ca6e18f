package org.weftsim.scheduler.ltf;

import java.util.Arrays;
import jdk.internal.vm.annotation.Contended;
import org.weftsim.jit.DontInline;
import org.weftsim.spi.Events;

/** A binary heap of events, for those that the wheel has no place for. */
@Contended
final class EventHeap {
  /** Where the root lies. The margin keeps other workers' data off its cache lines. */
  private static final int ROOT = 32;

  private final Events order;
  private double[] times = new double[8 * ROOT];
  private int[] events = new int[8 * ROOT];
  private int end = ROOT;

  EventHeap(Events order) {
    this.order = order;
  }

  boolean isEmpty() {
    return end == ROOT;
  }

  int size() {
    return end - ROOT;
  }

  int first() {
    return events[ROOT];
  }

  double firstTime() {
    return times[ROOT];
  }

  @DontInline
  void add(int event, double time) {
    if (end == events.length) {
      times = Arrays.copyOf(times, end + end / 2);
      events = Arrays.copyOf(events, times.length);
    }
    siftUp(end++, event, time);
  }

  @DontInline
  void removeFirst() {
    end--;
    // The last entry nearly always belongs at the bottom, so the hole goes there unasked.
    int hole = ROOT;
    for (int child = ROOT + 1; child < end; child = 2 * hole + 1 - ROOT) {
      if (child + 1 < end && precedes(events[child + 1], times[child + 1], child)) {
        child++;
      }
      times[hole] = times[child];
      events[hole] = events[child];
      hole = child;
    }
    if (end > ROOT) {
      siftUp(hole, events[end], times[end]);
    }
  }

  /** Moves every event to a list. */
  void drainTo(EventList list) {
    for (int i = ROOT; i < end; i++) {
      list.add(events[i], times[i]);
    }
    end = ROOT;
  }

  private void siftUp(int from, int event, double time) {
    int hole = from;
    while (hole > ROOT && precedes(event, time, (hole - 1 + ROOT) / 2)) {
      int parent = (hole - 1 + ROOT) / 2;
      times[hole] = times[parent];
      events[hole] = events[parent];
      hole = parent;
    }
    times[hole] = time;
    events[hole] = event;
  }

  private boolean precedes(int event, double time, int entry) {
    return time < times[entry] || (time == times[entry] && order.precedes(event, events[entry]));
  }
}
