package org.weftsim.kernel.run;

/**
 * Holds a state on the Java heap to {@code --memory}. The heap can only be measured as a whole, so
 * this takes its growth since the run began, and collects before it believes a high figure.
 */
final class HeapLimit {
  /** A smaller limit would be lost in the garbage. */
  private static final long LEAST = 64 << 20;

  /** About the garbage that the heap holds between two of its own collections. */
  private static final long GARBAGE = 48 << 20;

  /** A hand-over needs several times the state's room on the heap, to name every object. */
  private static final int HEAP_SHARE = 4;

  private final Runtime runtime = Runtime.getRuntime();
  private final long baseline = runtime.totalMemory() - runtime.freeMemory();
  private final long memory;
  private final long room;
  private long collectAbove;
  private long latest;
  private long afterCollection;
  private long live;

  HeapLimit(long memoryBytes) {
    this.memory = memoryBytes;
    this.room = Math.min(memoryBytes, runtime.maxMemory() / HEAP_SHARE);
    this.collectAbove = room;
  }

  /** Returns whether the heap may take a state that has some size in stocks or in a save. */
  boolean hasRoomFor(long bytes) {
    return room >= LEAST && 3 * bytes <= room;
  }

  /** Looks at the heap. */
  void measure() {
    long grown = grown();
    if (grown > collectAbove) {
      System.gc();
      grown = grown();
      live = grown;
      collectAbove = Math.max(room, live + live / 2 + GARBAGE);
    }
    afterCollection = grown < latest || grown > afterCollection + GARBAGE ? grown : afterCollection;
    latest = grown;
  }

  private long grown() {
    return Math.max(0, runtime.totalMemory() - runtime.freeMemory() - baseline);
  }

  /** Returns about the size of the state. */
  long stateBytes() {
    return afterCollection;
  }

  /** Returns whether the state should go into stocks, where the limit is exact. */
  boolean isReached() {
    return live > room;
  }

  /** Returns whether the state could not fit in stocks either, though it is smaller there. */
  boolean isFarExceeded() {
    return live > 2 * memory;
  }
}
