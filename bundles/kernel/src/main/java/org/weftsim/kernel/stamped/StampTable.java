package org.weftsim.kernel.stamped;

import org.weftsim.kernel.event.Slot;
import org.weftsim.memory.Pool;
import org.weftsim.memory.Ram;

/**
 * A lock and two stamps for each LP and each word of the globals. They share a bounded number of
 * <i>entries</i>, one cache line each.
 *
 * <pre>
 *  0 the lock: its holder, and the LP that this one has logged whole
 *  8 the key of the latest write      32 the key of the latest read
 * 56 the last execution that has noted its touch
 * </pre>
 *
 * <p>A stamp is never too early. One that is too late, like two LPs in one entry, only costs time.
 */
final class StampTable {
  static final int FREE = -1;

  private static final int SHIFT = 6;
  private static final int WRITTEN = 8;
  private static final int READ = WRITTEN + Slot.KEY_BYTES;
  private static final int TOUCH = READ + Slot.KEY_BYTES;
  private static final int WORD_SHIFT = 3;

  private final long first;
  private final int lpEntries;
  private final int wordEntries;

  /** Creates one with up to a number of entries of each kind, for LPs and bytes of globals. */
  StampTable(Pool pool, int lps, long globalBytes, int mostEntries) {
    this.lpEntries = powerOfTwo(lps, mostEntries);
    this.wordEntries = powerOfTwo(globalBytes >> WORD_SHIFT, mostEntries);
    long bytes = (long) (lpEntries + wordEntries) << SHIFT;
    this.first = pool.allocate(bytes);
    Ram.clearWords(first, bytes);
  }

  private static int powerOfTwo(long wanted, int most) {
    return Integer.highestOneBit(Math.clamp(2 * wanted - 1, 1, most));
  }

  long ofLp(int lp) {
    return first + ((long) (lp & (lpEntries - 1)) << SHIFT);
  }

  /** Returns the entry of the word that holds an offset in the globals. */
  long ofGlobal(long offset) {
    return first + ((lpEntries + ((offset >> WORD_SHIFT) & (wordEntries - 1))) << SHIFT);
  }

  static boolean tryLock(long entry, int worker) {
    return Ram.compareAndSetLong(entry, 0, worker + 1L);
  }

  static void unlock(long entry) {
    Ram.putLongRelease(entry, 0);
  }

  /** Returns the worker that holds the lock, or {@link #FREE}. */
  static int holder(long entry) {
    return (int) Ram.getLongVolatile(entry) - 1;
  }

  // The rest is for the holder of the lock, or of a standstill.

  static boolean isLoggedWhole(long entry, int lp) {
    return Ram.getLong(entry) >>> Integer.SIZE == lp + 1L;
  }

  static void setLoggedWhole(long entry, int lp) {
    Ram.putLongRelease(entry, ((lp + 1L) << Integer.SIZE) | (int) Ram.getLong(entry));
  }

  /** Returns whether a later event may have written there, or read what this one is to write. */
  static boolean isTooLate(long entry, long slot, boolean write) {
    return Slot.precedes(slot, entry + WRITTEN) || (write && Slot.precedes(slot, entry + READ));
  }

  /** Stamps a touch that is not too late. */
  static void stamp(long entry, long slot, boolean write) {
    if (write) {
      Slot.copyKey(slot, entry + WRITTEN);
    } else if (Slot.precedes(entry + READ, slot)) {
      Slot.copyKey(slot, entry + READ);
    }
  }

  /** Hears that no write after an event stands, and for a write no read either. */
  static void lower(long entry, long slot, boolean write) {
    if (Slot.precedes(slot, entry + WRITTEN)) {
      Slot.copyKey(slot, entry + WRITTEN);
    }
    if (write && Slot.precedes(slot, entry + READ)) {
      Slot.copyKey(slot, entry + READ);
    }
  }

  static long lastTouch(long entry) {
    return Ram.getLong(entry + TOUCH);
  }

  static void setLastTouch(long entry, long touch) {
    Ram.putLong(entry + TOUCH, touch);
  }
}
