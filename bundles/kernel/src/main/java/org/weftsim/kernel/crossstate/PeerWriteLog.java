package org.weftsim.kernel.crossstate;

import java.util.Arrays;
import org.weftsim.memory.LongStack;
import org.weftsim.memory.Ram;
import org.weftsim.memory.WriteBarrier;

/**
 * What an event has done to a peer that the peer's worker has to know of: the timers that it
 * cancelled, and the words that it overwrote, if the peer's checkpointer observes writes. A
 * checkpointer belongs to one thread, so it hears of those writes afterwards, one by one, as if
 * they were happening then.
 */
public final class PeerWriteLog {
  /** Past this the event is cheaper to run at a cut, where nobody observes. */
  private static final int MOST_WORDS = 1 << 21;

  private static final long[] NONE = {};

  private final LongStack cancelled = new LongStack();

  /** Each write is its range, the words that were there, and its range again for walking back. */
  private long[] journal = NONE;

  private int size;
  private long latestRange = -1;

  /** Creates the log of an event that has done nothing yet. */
  public PeerWriteLog() {}

  public LongStack cancelled() {
    return cancelled;
  }

  /** Notes a write that is about to happen, or returns false if there are too many. */
  public boolean beforeWrite(long base, long offset, long bytes) {
    long first = offset / Long.BYTES;
    long words = Math.ceilDiv(offset + bytes, Long.BYTES) - first;
    long range = (first << Integer.SIZE) | words;
    if (range == latestRange) {
      return true;
    }
    if (size + words + 2 > MOST_WORDS) {
      return false;
    }
    int end = size + (int) words + 2;
    if (end > journal.length) {
      journal = Arrays.copyOf(journal, Math.max(16, 2 * end));
    }
    journal[size] = range;
    Ram.copyToArray(
        base + first * Long.BYTES, journal, (size + 1L) * Long.BYTES, words * Long.BYTES);
    journal[end - 1] = range;
    size = end;
    latestRange = range;
    return true;
  }

  /** Takes the writes back, then makes them again under a barrier. */
  void replay(long base, WriteBarrier barrier) {
    for (int at = size; at > 0; ) {
      at -= (int) journal[at - 1] + 2;
      exchange(base, at);
    }
    for (int at = 0; at < size; at += (int) journal[at] + 2) {
      barrier.beforeWrite(offset(journal[at]), (long) (int) journal[at] * Long.BYTES);
      exchange(base, at);
    }
  }

  private void exchange(long base, int entry) {
    long address = base + offset(journal[entry]);
    for (int word = 1; word <= (int) journal[entry]; word++, address += Long.BYTES) {
      long other = Ram.getLong(address);
      Ram.putLong(address, journal[entry + word]);
      journal[entry + word] = other;
    }
  }

  private static long offset(long range) {
    return (range >>> Integer.SIZE) * Long.BYTES;
  }
}
