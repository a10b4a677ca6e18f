package org.weftsim.memory;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.LongConsumer;

/**
 * Slides the areas of LPs' stocks down over their holes. Without it, one small object that survives
 * at the top of a stock would pin the room of all the garbage below it.
 */
final class Compaction {
  private final Heap heap;
  private final Shapes shapes;

  /** For each stock that moves: the old offset of each run of areas, and how far down it goes. */
  private final Map<Integer, Slide> slides = new HashMap<>();

  @SuppressWarnings("ArrayRecordComponent") // Private, and never compared.
  private record Slide(long[] starts, long[] distances) {
    long distanceAt(long offset) {
      int run = Arrays.binarySearch(starts, offset);
      int index = run >= 0 ? run : -run - 2;
      return index < 0 ? 0 : distances[index];
    }
  }

  /** Plans the moves for a heap that has just been swept. */
  Compaction(Heap heap) {
    this.heap = heap;
    this.shapes = heap.shapes();
    // The globals stay, since woven code keeps references to them in the JVM's statics.
    for (int lp = 0; lp < heap.lps(); lp++) {
      plan(heap.stock(lp));
    }
  }

  private void plan(Stock stock) {
    if (stock.index() == 0) {
      return;
    }
    LongStack starts = new LongStack();
    LongStack distances = new LongStack();
    long holes = 0;
    for (long at = stock.rootEnd(); at < stock.extent(); at += Areas.bytes(stock.base() + at)) {
      if (Areas.use(stock.base() + at) == 0) {
        holes += Areas.bytes(stock.base() + at);
        starts.push(at + Areas.bytes(stock.base() + at));
        distances.push(holes);
      }
    }
    if (holes > stock.extent() / 8) {
      slides.put(stock.owner(), new Slide(starts.drainSorted(), distances.drainSorted()));
    }
  }

  void run(Consumer<Collection.Payloads> payloads) {
    if (slides.isEmpty()) {
      return;
    }
    LongStack holders = new LongStack();
    Marks marks = new Marks(heap, ref -> keepIfHolder(holders, ref));
    marks.markFromRoots();
    payloads.accept(marks::markFrom);
    for (int owner = Refs.GLOBALS; owner < heap.lps(); owner++) {
      keepIfHolder(holders, heap.root(owner));
    }
    LongConsumer redirect = this::redirect;
    while (!holders.isEmpty()) {
      long ref = holders.pop();
      shapes.forEachWord(Refs.type(ref), heap.address(ref), redirect);
    }
    payloads.accept(
        (type, address) -> {
          if (shapes.holdsWords(type)) {
            shapes.forEachWord(type, address, redirect);
          }
        });
    slides.keySet().forEach(lp -> slide(heap.stock(lp)));
  }

  private void keepIfHolder(LongStack holders, long ref) {
    if (shapes.holdsWords(Refs.type(ref))) {
      holders.push(ref);
    }
  }

  private void redirect(long address) {
    long ref = Ram.getLong(address);
    Slide slide = Refs.isChunk(ref) ? slides.get(Refs.owner(ref)) : null;
    if (slide != null) {
      long offset = Refs.offset(ref) - slide.distanceAt(Refs.offset(ref));
      Ram.putLong(address, Refs.of(Refs.owner(ref), Refs.type(ref), offset));
    }
  }

  /** The allocator's index is a stock's first area, so it never moves. */
  private static void slide(Stock stock) {
    long base = stock.base();
    long end = stock.rootEnd();
    long at = end;
    while (at < stock.extent()) {
      long bytes = Areas.bytes(base + at);
      if (Areas.use(base + at) != 0) {
        Ram.copy(base + at, base + end, bytes);
        end += bytes;
      }
      at += bytes;
    }
    stock.setExtent(end);
    Chunks.sweep(stock, offset -> true);
    stock.shrink(Collection.TIGHT_SLACK);
  }
}
