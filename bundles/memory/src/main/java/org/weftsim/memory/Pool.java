package org.weftsim.memory;

import jdk.internal.vm.annotation.Contended;
import org.weftsim.jit.DontInline;

/**
 * One worker's source of native blocks, for stocks, events and logs. Blocks start on cache lines,
 * and any pool of the same heap may free them. The common path takes no lock.
 */
@Contended
public final class Pool {
  // Each size class has a chain in use, the room left in it, and spare full chains, linked through
  // their second word. Fossil collection frees in bursts; without the spares those blocks would
  // pass
  // through the shared free list to another core, and cost it a cache miss each.
  private static final int HEAD = 0;
  private static final int ROOM = 1;
  private static final int SPARE = 2;
  private static final int STRIDE = 4;

  /** Keeps the busiest entries off a cache line that another worker's object may share. */
  private static final int PADDING = 16;

  private static final int SHELVED_BYTES = BlockCache.MOST_LINES * BlockSizes.LINE;
  private static final int MOST_SHELVED = 1 << 13;
  private static final long MOST_SPARE_BYTES = 8 << 20;
  private static final int STACK_PROBE_DEPTH = 96;

  private final Arena arena;
  private final SharedFreeList sharedBlocks;
  private final BlockCache cache;
  private final long start;
  private final long mostSpareBytes;
  private long spareBytes;
  private final long[] lists = new long[PADDING + STRIDE * BlockSizes.CLASSES];

  Pool(Arena arena, SharedFreeList sharedBlocks) {
    this.arena = arena;
    this.sharedBlocks = sharedBlocks;
    this.start = arena.start();
    this.cache = new BlockCache((int) Math.min(MOST_SHELVED, arena.limit() / SHELVED_BYTES / 128));
    this.mostSpareBytes = Math.min(MOST_SPARE_BYTES, arena.limit() / 64);
    flush();
  }

  /**
   * Returns the address of a block with undefined contents.
   *
   * @throws OutOfRoom if the memory limit does not allow it
   */
  public long allocate(long bytes) {
    long block = bytes <= SHELVED_BYTES ? cache.take(linesOf(bytes)) : 0;
    return block != 0 ? block : allocateFromList(bytes);
  }

  private static int linesOf(long bytes) {
    return ((int) bytes + BlockSizes.LINE - 1) >>> BlockSizes.LINE_SHIFT;
  }

  @DontInline
  private long allocateFromList(long bytes) {
    if (bytes > BlockSizes.MOST_POOLED) {
      return arena.take(Arena.pages(bytes));
    }
    int sizeClass = BlockSizes.classOf(bytes);
    int list = PADDING + STRIDE * sizeClass;
    long block = lists[list + HEAD];
    if (block == 0) {
      block = refill(sizeClass, list);
    }
    lists[list + HEAD] = Ram.getLong(block);
    lists[list + ROOM]++;
    return block;
  }

  /** Frees a block that was allocated with the same size. */
  public void free(long block, long bytes) {
    if (bytes > SHELVED_BYTES || !cache.put(block, linesOf(bytes))) {
      freeToList(block, bytes);
    }
  }

  @DontInline
  private void freeToList(long block, long bytes) {
    if (bytes > BlockSizes.MOST_POOLED) {
      arena.give(block, Arena.pages(bytes));
      return;
    }
    int sizeClass = BlockSizes.classOf(bytes);
    int list = PADDING + STRIDE * sizeClass;
    if (lists[list + ROOM] <= 0) {
      spill(sizeClass, list);
    }
    Ram.putLong(block, lists[list + HEAD]);
    lists[list + HEAD] = block;
    lists[list + ROOM]--;
  }

  /** Returns a block's number: 32 bits that stand for its address, never zero. */
  public int numberOf(long block) {
    return (int) ((block - start) >>> BlockSizes.LINE_SHIFT);
  }

  /** Returns the address of the block with a number. */
  public long addressOf(int number) {
    return start + (Integer.toUnsignedLong(number) << BlockSizes.LINE_SHIFT);
  }

  /**
   * Returns how much a block should grow by: half its size, or less as memory fills. If every block
   * grew so, they would take a quarter of the room, so moves stay rare and no block starves
   * another.
   */
  long growth(long bytes) {
    long used = arena.used();
    return (long) (bytes * Math.clamp((arena.limit() - used) / (4.0 * used), 0, 0.5));
  }

  /** Returns a block that may be resized, of a size that {@link BlockSizes#roundUp} has given. */
  long allocateResizable(long bytes) {
    return bytes > BlockSizes.MOST_POOLED_RESIZABLE ? arena.take(bytes) : allocate(bytes);
  }

  void freeResizable(long block, long bytes) {
    if (bytes > BlockSizes.MOST_POOLED_RESIZABLE) {
      arena.give(block, bytes);
    } else {
      free(block, bytes);
    }
  }

  /** Gives a resizable block another size, and returns where its first {@code keep} bytes are. */
  long resize(long block, long oldBytes, long newBytes, long keep) {
    if (Math.min(oldBytes, newBytes) > BlockSizes.MOST_POOLED_RESIZABLE) {
      long oldPages = Arena.pages(oldBytes);
      long newPages = Arena.pages(newBytes);
      if (newPages > oldPages) {
        return arena.regrow(block, oldPages, newPages);
      }
      if (newPages < oldPages) {
        arena.give(block + newPages, oldPages - newPages);
      }
      return block;
    }
    long moved = allocateResizable(newBytes);
    Ram.copy(block, moved, keep);
    freeResizable(block, oldBytes);
    return moved;
  }

  /**
   * Overflows the stack now if it would within the next few calls. Model code calls into pools at
   * any depth, and an overflow halfway through would corrupt what all workers share.
   */
  public static void probeStack() {
    descend(STACK_PROBE_DEPTH, 1, 2, 3);
  }

  private static long descend(int depth, long a, long b, long c) {
    return depth == 0 ? a : (descend(depth - 1, b, c, a) ^ a) * b + c;
  }

  /** Hands every free block to the shared free list. */
  void flush() {
    for (int lines = 1; lines <= BlockCache.MOST_LINES; lines++) {
      for (long block = cache.take(lines); block != 0; block = cache.take(lines)) {
        freeToList(block, (long) lines * BlockSizes.LINE);
      }
    }
    for (int sizeClass = 0; sizeClass < BlockSizes.CLASSES; sizeClass++) {
      int list = PADDING + STRIDE * sizeClass;
      spill(sizeClass, list);
      while (lists[list + SPARE] != 0) {
        sharedBlocks.giveChain(sizeClass, takeSpare(sizeClass, list));
      }
    }
  }

  @DontInline
  private long refill(int sizeClass, int list) {
    long chain =
        lists[list + SPARE] != 0 ? takeSpare(sizeClass, list) : sharedBlocks.takeChain(sizeClass);
    lists[list + ROOM] = 0;
    return chain;
  }

  private long takeSpare(int sizeClass, int list) {
    long chain = lists[list + SPARE];
    lists[list + SPARE] = Ram.getLong(chain + Long.BYTES);
    spareBytes -= BlockSizes.slabBytes(sizeClass);
    return chain;
  }

  @DontInline
  private void spill(int sizeClass, int list) {
    long chain = lists[list + HEAD];
    if (chain != 0 && spareBytes + BlockSizes.slabBytes(sizeClass) > mostSpareBytes) {
      sharedBlocks.giveChain(sizeClass, chain);
    } else if (chain != 0) {
      Ram.putLong(chain + Long.BYTES, lists[list + SPARE]);
      lists[list + SPARE] = chain;
      spareBytes += BlockSizes.slabBytes(sizeClass);
    }
    lists[list + HEAD] = 0;
    lists[list + ROOM] = BlockSizes.perSlab(sizeClass);
  }
}
