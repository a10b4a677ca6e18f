package org.weftsim.memory;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.IntFunction;
import java.util.function.IntToLongFunction;

/** Says what fills a heap, for a user whose model does not fit. */
public final class MemoryUsage {
  /** An owner or a type, and the bytes that it takes. */
  public record Entry(String name, long bytes) {}

  private MemoryUsage() {}

  /** Returns the owners with the largest stocks, largest first. */
  public static List<Entry> largestOwners(Heap heap, int most) {
    return largest(
        Refs.GLOBALS,
        heap.lps(),
        most,
        owner -> heap.isAway(owner) ? 0 : heap.stock(owner).extent(),
        owner ->
            owner == Refs.GLOBALS
                ? "statics and shared objects"
                : "LP " + owner + " (" + heap.shapes().name(Refs.type(heap.root(owner))) + ")");
  }

  /** Returns the types whose reachable values take most, largest first. */
  public static List<Entry> largestTypes(Heap heap, int most) {
    Shapes shapes = heap.shapes();
    long[] bytes = new long[Refs.MAX_TYPE + 1];
    ValueParts parts = new ValueParts(heap.values());
    new Marks(
            heap,
            ref ->
                bytes[Refs.type(ref)] +=
                    Refs.isHandle(ref)
                        ? parts.forEachWord(ref, _ -> {})
                        : shapes.size(Refs.type(ref), heap.address(ref)))
        .markFromRoots();
    for (int lp = 0; lp < heap.lps(); lp++) {
      bytes[Refs.type(heap.root(lp))] += heap.isAway(lp) ? 0 : heap.stock(lp).rootEnd();
    }
    return largest(1, bytes.length, most, type -> bytes[type], shapes::name);
  }

  private static List<Entry> largest(
      int from, int to, int most, IntToLongFunction bytes, IntFunction<String> name) {
    PriorityQueue<Integer> kept = new PriorityQueue<>(Comparator.comparingLong(bytes::applyAsLong));
    for (int i = from; i < to; i++) {
      if (bytes.applyAsLong(i) > (kept.size() < most ? 0 : bytes.applyAsLong(kept.element()))) {
        kept.add(i);
        if (kept.size() > most) {
          kept.remove();
        }
      }
    }
    List<Entry> entries = new ArrayList<>();
    while (!kept.isEmpty()) {
      int i = kept.remove();
      entries.addFirst(new Entry(name.apply(i), bytes.applyAsLong(i)));
    }
    return entries;
  }
}
