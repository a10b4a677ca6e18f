package org.weftsim.memory;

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

  /** Returns to the arena every slab of which all blocks are here. */
  synchronized void trim() {
    for (int sizeClass = 0; sizeClass < BlockSizes.CLASSES; sizeClass++) {
      if (!chains[sizeClass].isEmpty()) {
        trim(sizeClass);
      }
    }
  }

  private void trim(int sizeClass) {
    long[] free = drainBlocks(chains[sizeClass]);
    long slabBytes = BlockSizes.slabBytes(sizeClass);
    int perSlab = BlockSizes.perSlab(sizeClass);
    int next = 0;
    for (long slab : slabs[sizeClass].drainSorted()) {
      int first = next;
      while (next < free.length && free[next] < slab + slabBytes) {
        next++;
      }
      if (next - first == perSlab) {
        arena.give(slab, slabBytes);
        continue;
      }
      slabs[sizeClass].push(slab);
      if (next > first) {
        for (int i = first; i < next; i++) {
          Ram.putLong(free[i], i + 1 < next ? free[i + 1] : 0);
        }
        chains[sizeClass].push(free[first]);
      }
    }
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
