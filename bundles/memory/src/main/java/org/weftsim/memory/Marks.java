package org.weftsim.memory;

import java.util.BitSet;
import java.util.HashSet;
import java.util.Set;
import java.util.function.LongConsumer;

/** Finds the chunks and values that a set of roots reaches: a bit for each granule or entry. */
final class Marks {
  private final Heap heap;
  private final Shapes shapes;
  private final int[] firstWord;
  private final long[] bits;
  private final LongStack unscanned = new LongStack();
  private final LongStack away = new LongStack();
  private final LongConsumer onMark;
  private LongConsumer markWord = this::markWordAt;
  private final LongConsumer markPart = this::mark;
  private final ValueParts parts;
  private final BitSet values;
  private final Set<Long> foreignValues = new HashSet<>();
  private final BitSet shared = new BitSet();
  private long valueBytes;

  /** The owner of the chunk or root that is being scanned; the globals for all else too. */
  private int holder = Refs.GLOBALS;

  /** Prepares to mark; the action hears of each chunk and handle once. */
  Marks(Heap heap, LongConsumer onMark) {
    this.heap = heap;
    this.shapes = heap.shapes();
    this.onMark = onMark;
    this.parts = new ValueParts(heap.values());
    this.values = new BitSet(heap.values().capacity());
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
    this.bits = new long[Math.toIntExact(words)];
  }

  /** Shows the address of each word to an action, once it has been followed. That may change it. */
  void afterEachWord(LongConsumer action) {
    markWord = markWord.andThen(action);
  }

  /** Marks what the statics and the LPs reach. */
  void markFromRoots() {
    for (int owner = Refs.GLOBALS; owner < heap.lps(); owner++) {
      long root = heap.root(owner);
      if (!heap.isAway(owner)) {
        unscanned.push(root);
        scan();
      }
    }
  }

  /** Marks what the value at an address reaches. */
  void markFrom(int type, long address) {
    if (!shapes.holdsWords(type)) {
      return;
    }
    shapes.forEachWord(type, address, markWord);
    scan();
  }

  /** Marks a chunk that another rank refers to, and what it reaches. */
  void markFrom(long ref) {
    mark(ref);
    scan();
  }

  /** Returns the references into stocks that are away, found since the previous call, in order. */
  long[] takeAway() {
    return away.drainSorted();
  }

  private void scan() {
    while (!unscanned.isEmpty()) {
      long ref = unscanned.pop();
      if (Refs.isHandle(ref)) {
        valueBytes += parts.forEachWord(ref, markPart);
      } else {
        holder = Refs.owner(ref);
        shapes.forEachWord(Refs.type(ref), heap.address(ref), markWord);
        holder = Refs.GLOBALS;
      }
    }
  }

  /** Returns whether anything outside an LP's stock has been found to refer to a chunk in it. */
  boolean isShared(int lp) {
    return shared.get(lp);
  }

  /** Drops the values that are not marked, and returns the bytes of those that are. */
  long sweepValues() {
    heap.values().sweep(values, foreignValues, valueBytes);
    return valueBytes;
  }

  boolean isMarked(int owner, long offset) {
    return (bits[wordOf(owner, offset)] & bitOf(offset)) != 0;
  }

  private void markWordAt(long address) {
    long ref = Ram.getLong(address);
    if (Refs.isChunk(ref) || Refs.isHandle(ref)) {
      mark(ref);
    }
  }

  private void markValue(long handle) {
    if (Refs.rank(handle) != heap.values().rank()) {
      if (!foreignValues.add(handle)) {
        return;
      }
      away.push(handle);
    } else if (values.get(Refs.index(handle))) {
      return;
    } else {
      values.set(Refs.index(handle));
    }
    onMark.accept(handle);
    unscanned.push(handle);
  }

  private void mark(long ref) {
    if (Refs.isHandle(ref)) {
      markValue(ref);
      return;
    }
    if (heap.isAway(Refs.owner(ref))) {
      away.push(ref);
      return;
    }
    if (Refs.owner(ref) != holder && Refs.owner(ref) != Refs.GLOBALS) {
      shared.set(Refs.owner(ref));
    }
    if (isMarked(Refs.owner(ref), Refs.offset(ref))) {
      return;
    }
    bits[wordOf(Refs.owner(ref), Refs.offset(ref))] |= bitOf(Refs.offset(ref));
    onMark.accept(ref);
    if (shapes.holdsWords(Refs.type(ref))) {
      unscanned.push(ref);
    }
  }

  private int wordOf(int owner, long offset) {
    return firstWord[owner - Refs.GLOBALS] + (int) (offset >>> 10);
  }

  private static long bitOf(long offset) {
    return 1L << (offset >>> 4);
  }
}
