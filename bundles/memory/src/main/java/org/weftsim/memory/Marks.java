package org.weftsim.memory;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.LongConsumer;

/**
 * Finds the chunks and values that a set of roots reaches. Threads that share the bits have one
 * each.
 */
final class Marks {
  private final Heap heap;
  private final Shapes shapes;
  private final MarkBits bits;
  private final LongStack unscanned = new LongStack();
  private final LongStack away = new LongStack();
  private final LongConsumer onMark;
  private LongConsumer markWord = this::markWordAt;
  private final LongConsumer markPart = this::mark;
  private final ValueParts parts;

  private final Set<Long> foreignValues = new HashSet<>();

  private long valueBytes;

  /** The owner of the chunk or root that is being scanned; the globals for all else too. */
  private int holder = Refs.GLOBALS;

  /** Prepares to mark; the action hears of each chunk and handle once. */
  Marks(Heap heap, LongConsumer onMark) {
    this(heap, new MarkBits(heap), onMark);
  }

  Marks(Heap heap, MarkBits bits, LongConsumer onMark) {
    this.heap = heap;
    this.shapes = heap.shapes();
    this.bits = bits;
    this.onMark = onMark;
    this.parts = new ValueParts(heap.values());
  }

  /** Shows the address of each word to an action, once it has been followed. That may change it. */
  void afterEachWord(LongConsumer action) {
    markWord = markWord.andThen(action);
  }

  /** Marks what the statics and the LPs reach. */
  void markFromRoots() {
    markFromRoots(Refs.GLOBALS, heap.lps());
  }

  /** The same for a range of owners. */
  void markFromRoots(int first, int end) {
    for (int owner = first; owner < end; owner++) {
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

  /** Drops the values that none of some has marked, and returns the bytes of the others. */
  static long sweepValues(List<Marks> all) {
    Marks first = all.getFirst();
    long bytes = all.stream().mapToLong(marks -> marks.valueBytes).sum();
    first.heap.values().sweep(first.bits.values(), first.foreignValues, bytes);
    return bytes;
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
    } else if (!bits.markValue(Refs.index(handle))) {
      return;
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
      bits.share(Refs.owner(ref));
    }
    if (!bits.markChunk(Refs.owner(ref), Refs.offset(ref))) {
      return;
    }
    onMark.accept(ref);
    if (shapes.holdsWords(Refs.type(ref))) {
      unscanned.push(ref);
    }
  }
}
