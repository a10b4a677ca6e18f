package org.weftsim.kernel.timewarp;

import java.util.Arrays;
import jdk.internal.vm.annotation.Contended;
import org.weftsim.jit.DontInline;
import org.weftsim.kernel.event.Slot;
import org.weftsim.memory.Pool;
import org.weftsim.spi.Events;

/**
 * The uncommitted events of a worker, in the order in which they ran. Each slot knows its position.
 *
 * <p>By the time an event commits, its slot and its LP have left the nearest cache. So for the
 * usual event, which is a chain of its own, the entry holds all that fossil collection needs.
 */
@Contended
final class ProcessedEvents {
  private static final int FIRST_CAPACITY = 1 << 12;

  // An entry is a time's bits, the log, and a note above the event.
  private static final int WORDS = 3;
  private static final int LOG = 1;
  private static final int EVENT = 2;

  /** The note of an entry that is not self-contained; the others hold an index and a block size. */
  private static final int SEE_SLOT = -1;

  private final Pool pool;

  /** An entry that has been undone or committed has the event {@link Events#NONE}. */
  private long[] entries = new long[WORDS * FIRST_CAPACITY];

  private int head;
  private int tail;
  private int size;

  ProcessedEvents(Pool pool) {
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
    return (int) entries[WORDS * position + EVENT];
  }

  double time(int position) {
    return Double.longBitsToDouble(entries[WORDS * position]);
  }

  /** Returns whether an event is here. Its slot may have been freed, and hold anything. */
  boolean holds(int event) {
    int position = event == Events.NONE ? -1 : Slot.position(pool.addressOf(event));
    return position >= head && position < tail && event(position) == event;
  }

  void append(int event, long slot) {
    if (WORDS * tail == entries.length) {
      compact();
    }
    int at = WORDS * tail;
    Slot.setPosition(slot, tail++);
    entries[at] = Double.doubleToRawLongBits(Slot.time(slot));
    entries[at + EVENT] = noted(SEE_SLOT, event);
    size++;
  }

  /**
   * Notes that an event needs nothing at its commit but the freeing of a small slot and of a log.
   */
  void makeSelfContained(int event, long slot, int index) {
    int at = WORDS * Slot.position(slot);
    entries[at + LOG] = Slot.log(slot);
    entries[at + EVENT] = noted(2 * index + Slot.smallLines(slot) - 1, event);
  }

  boolean isSelfContained(int position) {
    return note(position) != SEE_SLOT;
  }

  int index(int position) {
    return note(position) >> 1;
  }

  int lines(int position) {
    return (note(position) & 1) + 1;
  }

  long log(int position) {
    return entries[WORDS * position + LOG];
  }

  void remove(int position) {
    entries[WORDS * position + EVENT] = Events.NONE;
    size--;
  }

  /** Drops the empty entries at both ends. */
  void trim() {
    while (head < tail && event(head) == Events.NONE) {
      head++;
    }
    while (head < tail && event(tail - 1) == Events.NONE) {
      tail--;
    }
  }

  private int note(int position) {
    return (int) (entries[WORDS * position + EVENT] >> Integer.SIZE);
  }

  private static long noted(int note, int event) {
    return ((long) note << Integer.SIZE) | Integer.toUnsignedLong(event);
  }

  @DontInline
  private void compact() {
    int kept = 0;
    for (int position = head; position < tail; position++) {
      if (event(position) != Events.NONE) {
        Slot.setPosition(pool.addressOf(event(position)), kept);
        for (int word = 0; word < WORDS; word++) {
          entries[WORDS * kept + word] = entries[WORDS * position + word];
        }
        kept++;
      }
    }
    head = 0;
    tail = kept;
    if (WORDS * kept > entries.length / 8) {
      entries = Arrays.copyOf(entries, 2 * entries.length);
    }
  }
}
