package org.weftsim.memory;

import java.util.Arrays;
import org.weftsim.jit.DontOptimize;

/**
 * The free blocks that no pool holds. Events are made on one worker and freed on another, so blocks
 * have to find their way back; they do so here, a chain at a time.
 *
 * <p>A chain is a list of free blocks linked through their first word.
 */
@DontOptimize
final class SharedFreeList {
  private final Arena arena;
  private final LongStack[] chains = new LongStack[BlockSizes.CLASSES];
  private final LongStack[] slabs = new LongStack[BlockSizes.CLASSES];

  SharedFreeList(Arena arena) {
    this.arena = arena;
    for (int sizeClass = 0; sizeClass < BlockSizes.CLASSES; sizeClass++) {
      chains[sizeClass] = new LongStack();
      slabs[sizeClass] = new LongStack();
    }
  }

  /** Returns a chain of at most a slab's worth of blocks. */
  synchronized long takeChain(int sizeClass) {
    if (!chains[sizeClass].isEmpty()) {
      return chains[sizeClass].pop();
    }
    long slab = arena.take(BlockSizes.slabBytes(sizeClass));
    slabs[sizeClass].push(slab);
    long bytes = BlockSizes.bytesOf(sizeClass);
    long last = slab + (BlockSizes.perSlab(sizeClass) - 1) * bytes;
    for (long block = slab; block < last; block += bytes) {
      Ram.putLong(block, block + bytes);
    }
    Ram.putLong(last, 0);
    return slab;
  }

  synchronized void giveChain(int sizeClass, long chain) {
    chains[sizeClass].push(chain);
  }

  /**
   * Returns to the arena every slab of which all blocks are here. The rest are then given out
   * lowest first.
   *
   * @return for each class, an address below which its slabs have room for all blocks in use
   */
  synchronized long[] trim() {
    long[] ends = new long[BlockSizes.CLASSES];
    Arrays.setAll(
        ends, sizeClass -> chains[sizeClass].isEmpty() ? Long.MAX_VALUE : trim(sizeClass));
    return ends;
  }

  private long trim(int sizeClass) {
    long[] free = drainBlocks(chains[sizeClass]);
    long[] all = slabs[sizeClass].drainSorted();
    int perSlab = BlockSizes.perSlab(sizeClass);
    int next = free.length;
    for (int at = all.length - 1; at >= 0; at--) {
      int end = next;
      while (next > 0 && free[next - 1] >= all[at]) {
        next--;
      }
      if (end - next == perSlab) {
        arena.give(all[at], BlockSizes.slabBytes(sizeClass));
        continue;
      }
      slabs[sizeClass].push(all[at]);
      if (end > next) {
        for (int i = next; i < end; i++) {
          Ram.putLong(free[i], i + 1 < end ? free[i + 1] : 0);
        }
        chains[sizeClass].push(free[next]);
      }
    }
    int kept = slabs[sizeClass].size();
    int needed = all.length - free.length / perSlab;
    return needed < kept ? slabs[sizeClass].get(kept - needed - 1) : Long.MAX_VALUE;
  }

  private static long[] drainBlocks(LongStack chains) {
    LongStack blocks = new LongStack();
    while (!chains.isEmpty()) {
      for (long block = chains.pop(); block != 0; block = Ram.getLong(block)) {
        blocks.push(block);
      }
    }
    return blocks.drainSorted();
  }
}
