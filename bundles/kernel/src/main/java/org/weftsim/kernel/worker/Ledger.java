package org.weftsim.kernel.worker;

import java.util.Arrays;
import jdk.internal.vm.annotation.Contended;
import org.weftsim.kernel.event.Slot;
import org.weftsim.memory.Pool;
import org.weftsim.spi.Events;

/**
 * The uncommitted events of a worker, in the order in which they ran. Each slot knows its place.
 */
@Contended
final class Ledger {
  private static final int FIRST_CAPACITY = 1 << 12;

  private final Pool pool;

  /** An entry that has been undone or committed is {@link Events#NONE}. */
  private int[] events = new int[FIRST_CAPACITY];

  private double[] times = new double[FIRST_CAPACITY];
  private int head;
  private int tail;
  private int size;

  Ledger(Pool pool) {
    this.pool = pool;
  }

  int size() {
    return size;
  }

  int head() {
    return head;
  }

  int tail() {
    return tail;
  }

  int event(int position) {
    return events[position];
  }

  /** Returns an entry's time without touching its slot. */
  double time(int position) {
    return times[position];
  }

  void append(int event, long slot) {
    if (tail == events.length) {
      compact();
    }
    Slot.setPosition(slot, tail);
    events[tail] = event;
    times[tail++] = Slot.time(slot);
    size++;
  }

  void remove(int position) {
    events[position] = Events.NONE;
    size--;
  }

  /** Drops the empty entries at both ends. */
  void trim() {
    while (head < tail && events[head] == Events.NONE) {
      head++;
    }
    while (head < tail && events[tail - 1] == Events.NONE) {
      tail--;
    }
  }

  private void compact() {
    int kept = 0;
    for (int position = head; position < tail; position++) {
      if (events[position] != Events.NONE) {
        Slot.setPosition(pool.addressOf(events[position]), kept);
        events[kept] = events[position];
        times[kept++] = times[position];
      }
    }
    head = 0;
    tail = kept;
    if (kept > events.length / 4) {
      events = Arrays.copyOf(events, 2 * events.length);
      times = Arrays.copyOf(times, events.length);
    }
  }
}
