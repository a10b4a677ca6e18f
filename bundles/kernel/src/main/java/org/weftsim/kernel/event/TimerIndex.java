package org.weftsim.kernel.event;

import jdk.internal.vm.annotation.Contended;
import org.weftsim.engine.Hashes;
import org.weftsim.jit.DontInline;
import org.weftsim.memory.Pool;
import org.weftsim.spi.Events;

/** Finds a pending timer from its LP and send count: a hash table with linear probing. */
@Contended
final class TimerIndex {
  private static final int LEAST_ENTRIES = 64;

  private final Pool pool;

  /** Each entry is a hash above an event, or zero. */
  private long[] entries = new long[LEAST_ENTRIES];

  private int size;

  TimerIndex(Pool pool) {
    this.pool = pool;
  }

  @DontInline
  void add(int timer) {
    if (++size > entries.length / 2) {
      resize(2 * entries.length);
    }
    insert(entryOf(timer));
  }

  /** Moves to a smaller table if this one is nearly empty. */
  void shrink() {
    if (entries.length > LEAST_ENTRIES && size < entries.length / 16) {
      resize(Math.max(LEAST_ENTRIES, 8 * Integer.highestOneBit(size)));
    }
  }

  private void resize(int length) {
    long[] old = entries;
    entries = new long[length];
    for (long entry : old) {
      if (entry != 0) {
        insert(entry);
      }
    }
  }

  int find(int lp, long count) {
    int hash = hash(lp, count);
    for (int at = hash & mask(); entries[at] != 0; at = (at + 1) & mask()) {
      if (hashIn(entries[at]) == hash) {
        long slot = pool.addressOf((int) entries[at]);
        if (Slot.target(slot) == lp && Slot.count(slot) == count) {
          return (int) entries[at];
        }
      }
    }
    return Events.NONE;
  }

  /** Removes a timer if it is there. */
  @DontInline
  void remove(int timer) {
    long entry = entryOf(timer);
    int hole = hashIn(entry) & mask();
    for (; entries[hole] != entry; hole = (hole + 1) & mask()) {
      if (entries[hole] == 0) {
        return;
      }
    }
    size--;
    // Each later entry of the run moves into the hole, unless that would put it before its home.
    for (int at = (hole + 1) & mask(); entries[at] != 0; at = (at + 1) & mask()) {
      if (((at - hashIn(entries[at])) & mask()) >= ((at - hole) & mask())) {
        entries[hole] = entries[at];
        hole = at;
      }
    }
    entries[hole] = 0;
  }

  private void insert(long entry) {
    int at = hashIn(entry) & mask();
    while (entries[at] != 0) {
      at = (at + 1) & mask();
    }
    entries[at] = entry;
  }

  private long entryOf(int timer) {
    long slot = pool.addressOf(timer);
    long hash = hash(Slot.target(slot), Slot.count(slot));
    return (hash << Integer.SIZE) | Integer.toUnsignedLong(timer);
  }

  private int mask() {
    return entries.length - 1;
  }

  private static int hashIn(long entry) {
    return (int) (entry >>> Integer.SIZE);
  }

  private static int hash(int lp, long count) {
    return (int) Hashes.mix(Slot.order(count, lp));
  }
}
