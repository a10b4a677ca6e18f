package org.weftsim.memory;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.BitSet;

/** What {@link Marks} has found: a bit for each granule, value and LP. Any thread may set them. */
final class MarkBits {
  private static final VarHandle WORDS = MethodHandles.arrayElementVarHandle(long[].class);
  private static final int WORD_SHIFT = 6;

  private final int[] firstWord;
  private final long[] chunks;
  private final long[] values;
  private final long[] shared;

  MarkBits(Heap heap) {
    this.firstWord = new int[heap.lps() + 1];
    long words = 0;
    for (int owner = Refs.GLOBALS; owner < heap.lps(); owner++) {
      firstWord[owner - Refs.GLOBALS] = (int) words;
      Stock stock = heap.stock(owner);
      words +=
          heap.isAway(owner) || stock.index() == 0
              ? 0
              : Math.ceilDiv(stock.extent(), Refs.GRANULE * Long.SIZE);
    }
    this.chunks = new long[Math.toIntExact(words)];
    this.values = new long[Math.ceilDiv(heap.values().capacity(), Long.SIZE)];
    this.shared = new long[Math.ceilDiv(heap.lps(), Long.SIZE)];
  }

  /** Returns whether the mark is new. */
  boolean markChunk(int owner, long offset) {
    return set(chunks, bitOf(owner, offset));
  }

  boolean isMarked(int owner, long offset) {
    return get(chunks, bitOf(owner, offset));
  }

  /** Returns whether the mark is new. */
  boolean markValue(int index) {
    return set(values, index);
  }

  BitSet values() {
    return BitSet.valueOf(values);
  }

  /** Notes that something outside an LP's stock refers to a chunk in it. */
  void share(int lp) {
    set(shared, lp);
  }

  boolean isShared(int lp) {
    return get(shared, lp);
  }

  private long bitOf(int owner, long offset) {
    return ((long) firstWord[owner - Refs.GLOBALS] << WORD_SHIFT) + (offset >>> 4);
  }

  private static boolean get(long[] words, long bit) {
    return (words[(int) (bit >>> WORD_SHIFT)] & (1L << bit)) != 0;
  }

  private static boolean set(long[] words, long bit) {
    return !get(words, bit)
        && ((long) WORDS.getAndBitwiseOr(words, (int) (bit >>> WORD_SHIFT), 1L << bit)
                & (1L << bit))
            == 0;
  }
}
