package org.weftsim.memory;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.LongConsumer;

/**
 * Empties the stock in which build worked. A chunk goes to the LP that alone reaches it, not
 * counting paths through other LPs; what several LPs or the statics reach goes to the globals.
 */
final class BuildStockSplit {
  private static final int UNCLAIMED = Integer.MIN_VALUE;
  private static final long SHED_STEP = 1 << 20;

  private final Heap heap;
  private final Shapes shapes;

  /** The live chunks in the order of their offsets, each as its offset above its type. */
  private final long[] chunks;

  private final int[] owners;
  private final long[] moved;
  private final LongStack unscanned = new LongStack();

  /** The values that may lead to chunks, and the claims that have passed through them. */
  private final LongStack values = new LongStack();

  private final Map<Long, Integer> valueClaims = new HashMap<>();
  private final ValueParts parts;

  BuildStockSplit(Heap heap) {
    this.heap = heap;
    this.shapes = heap.shapes();
    LongStack found = new LongStack();
    this.parts = new ValueParts(heap.values());
    new Marks(
            heap,
            ref -> {
              if (!Refs.isHandle(ref)) {
                found.push(sortKey(ref));
              } else if (shapes.holdsWords(Refs.type(ref))) {
                values.push(ref);
              }
            })
        .markFromRoots();
    this.chunks = found.drainSorted();
    this.owners = new int[chunks.length];
    this.moved = new long[chunks.length];
    Arrays.fill(owners, UNCLAIMED);
  }

  void run() {
    for (int owner = Refs.GLOBALS; owner < heap.lps(); owner++) {
      claimFrom(heap.root(owner), owner);
    }
    moveChunks();
    LongConsumer redirect = this::redirect;
    for (int owner = Refs.GLOBALS; owner < heap.lps(); owner++) {
      forEachWord(heap.root(owner), redirect);
    }
    for (long ref : moved) {
      forEachWord(ref, redirect);
    }
    parts.redirect(values, ref -> moved[indexOf(ref)]);
  }

  private void claimFrom(long root, int claimant) {
    forEachWord(root, word -> claim(Ram.getLong(word), claimant));
    while (!unscanned.isEmpty()) {
      long ref = unscanned.pop();
      if (Refs.isHandle(ref)) {
        int owner = valueClaims.getOrDefault(ref, Refs.GLOBALS);
        parts.forEachWord(ref, word -> claim(word, owner));
      } else {
        int owner = owners[indexOf(ref)];
        forEachWord(ref, word -> claim(Ram.getLong(word), owner));
      }
    }
  }

  /** A chunk is scanned when it gets an owner, and once more if a second claim makes it global. */
  private void claim(long word, int claimant) {
    if (Refs.isChunk(word)) {
      int chunk = indexOf(word);
      if (owners[chunk] != claimant && owners[chunk] != Refs.GLOBALS) {
        owners[chunk] = owners[chunk] == UNCLAIMED ? claimant : Refs.GLOBALS;
        unscanned.push(word);
      }
    } else if (Refs.isHandle(word) && shapes.holdsWords(Refs.type(word))) {
      int earlier = valueClaims.getOrDefault(word, UNCLAIMED);
      if (earlier != claimant && earlier != Refs.GLOBALS) {
        valueClaims.put(word, earlier == UNCLAIMED ? claimant : Refs.GLOBALS);
        unscanned.push(word);
      }
    }
  }

  /** Gives the old block back from the front as it empties, so state never needs room twice. */
  private void moveChunks() {
    Stock globals = heap.stock(Refs.GLOBALS);
    if (globals.index() == 0) {
      return;
    }
    globals.shrink(0);
    long old = globals.base();
    long capacity = globals.capacity();
    long rootEnd = globals.rootEnd();
    boolean paged = capacity > BlockSizes.MOST_POOLED_RESIZABLE;
    globals.format(Refs.type(heap.root(Refs.GLOBALS)), rootEnd - Refs.ROOT_OFFSET);
    Ram.copy(
        old + Stock.ENGINE_WORDS,
        globals.base() + Stock.ENGINE_WORDS,
        rootEnd - Stock.ENGINE_WORDS);
    long shed = 0;
    for (int chunk = 0; chunk < chunks.length; chunk++) {
      long offset = chunks[chunk] >>> Short.SIZE;
      if (paged && offset - shed >= SHED_STEP) {
        heap.arena().give(old + shed, (offset & -Arena.PAGE) - shed);
        shed = offset & -Arena.PAGE;
      }
      moved[chunk] = copy((char) chunks[chunk], old + offset, heap.stock(owners[chunk]));
    }
    if (paged) {
      heap.arena().give(old + shed, capacity - shed);
    } else {
      globals.pool().freeResizable(old, capacity);
    }
  }

  private long copy(int type, long from, Stock to) {
    long bytes = shapes.size(type, from);
    long offset = to.allocate(bytes);
    Ram.copy(from, to.base() + offset, bytes);
    return Refs.of(to.owner(), type, offset);
  }

  private void redirect(long address) {
    long word = Ram.getLong(address);
    if (Refs.isChunk(word)) {
      Ram.putLong(address, moved[indexOf(word)]);
    }
  }

  private void forEachWord(long ref, LongConsumer action) {
    if (shapes.holdsWords(Refs.type(ref))) {
      shapes.forEachWord(Refs.type(ref), heap.address(ref), action);
    }
  }

  private int indexOf(long ref) {
    return Arrays.binarySearch(chunks, sortKey(ref));
  }

  private static long sortKey(long ref) {
    return (Refs.offset(ref) << Short.SIZE) | Refs.type(ref);
  }
}
