package org.weftsim.memory;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;

/**
 * Slides the chunks of LPs' stocks down over the free ones. Without it, one small object that
 * survives at the top of a stock would pin the room of all the garbage below it.
 */
final class Compaction {
  private final Heap heap;

  /** For each stock that moves: the old offset of each run of chunks, and how far down it goes. */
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
    long end = stock.rootEnd();
    for (long at = end; at < stock.extent(); at += Areas.bytes(stock.base() + at)) {
      long area = stock.base() + at;
      long to = end + Areas.HEADER;
      for (long use = Areas.use(area); use != 0; use &= use - 1, to += Areas.chunkBytes(area)) {
        long from = at + Areas.HEADER + Long.numberOfTrailingZeros(use) * Areas.chunkBytes(area);
        if (distances.isEmpty() || distances.get(distances.size() - 1) != from - to) {
          starts.push(from);
          distances.push(from - to);
        }
      }
      end += Areas.use(area) == 0 ? 0 : Areas.HEADER + packedChunks(area) * Areas.chunkBytes(area);
    }
    if (end < stock.extent() - stock.extent() / 8) {
      slides.put(stock.owner(), new Slide(starts.drain(), distances.drain()));
    }
  }

  /** Returns the least size, in chunks, that an area in use can be given. */
  private static int packedChunks(long area) {
    return Integer.highestOneBit(2 * Long.bitCount(Areas.use(area)) - 1);
  }

  void run(Consumer<GarbageCollection.Payloads> payloads) {
    if (slides.isEmpty()) {
      return;
    }
    // Each word is met once, and no chunk moves until all have been.
    LongStack values = new LongStack();
    Marks marks =
        new Marks(
            heap,
            ref -> {
              if (Refs.isHandle(ref) && heap.shapes().holdsWords(Refs.type(ref))) {
                values.push(ref);
              }
            });
    marks.afterEachWord(this::redirect);
    marks.markFromRoots();
    payloads.accept(marks::markFrom);
    new ValueParts(heap.values()).redirect(values, this::moved);
    slides.keySet().forEach(lp -> slide(heap.stock(lp)));
  }

  private void redirect(long address) {
    Ram.putLong(address, moved(Ram.getLong(address)));
  }

  private long moved(long word) {
    Slide slide = Refs.isChunk(word) ? slides.get(Refs.owner(word)) : null;
    if (slide == null) {
      return word;
    }
    long offset = Refs.offset(word) - slide.distanceAt(Refs.offset(word));
    return Refs.of(Refs.owner(word), Refs.type(word), offset);
  }

  /** The allocator's index is a stock's first area, so it never moves. */
  private static void slide(Stock stock) {
    long base = stock.base();
    long end = stock.rootEnd();
    long at = end;
    while (at < stock.extent()) {
      long bytes = Areas.bytes(base + at);
      if (Areas.use(base + at) != 0) {
        pack(base + at, base + end);
        end += Areas.bytes(base + end);
      }
      at += bytes;
    }
    stock.setExtent(end);
    Chunks.sweep(stock, offset -> true);
  }

  private static void pack(long from, long to) {
    long use = Areas.use(from);
    long chunkBytes = Areas.chunkBytes(from);
    Areas.format(to, chunkBytes, packedChunks(from), -1L >>> (Long.SIZE - Long.bitCount(use)));
    for (long place = to + Areas.HEADER; use != 0; use &= use - 1, place += chunkBytes) {
      Ram.copy(
          from + Areas.HEADER + Long.numberOfTrailingZeros(use) * chunkBytes, place, chunkBytes);
    }
  }
}
