package org.weftsim.kernel.plugin;

import jdk.internal.vm.annotation.Contended;
import org.weftsim.memory.Pool;
import org.weftsim.memory.Ram;
import org.weftsim.spi.LogSpace;

/** Log memory from a worker's pool. A block is its size in cache lines above its number. */
@Contended
final class PoolSpace implements LogSpace {
  private static final int LINE_SHIFT = 6;
  private static final long MOST_BYTES = 64L << 30;

  private final Pool pool;
  private long allocated;
  private boolean underModelCode;

  PoolSpace(Pool pool) {
    this.pool = pool;
  }

  /** Returns the bytes that have ever been asked for. */
  long allocated() {
    return allocated;
  }

  /** Says whether calls may now come with little stack left. */
  void underModelCode(boolean now) {
    underModelCode = now;
  }

  @Override
  public long allocate(long bytes) {
    if (bytes <= 0 || bytes > MOST_BYTES) {
      throw new IllegalArgumentException("a block cannot have " + bytes + " bytes");
    }
    if (underModelCode) {
      Pool.probeStack();
    }
    long lines = ((bytes - 1) >>> LINE_SHIFT) + 1;
    int number = pool.numberOf(pool.allocate(lines << LINE_SHIFT));
    allocated += bytes;
    return (lines << Integer.SIZE) | Integer.toUnsignedLong(number);
  }

  @Override
  public void free(long block) {
    if (underModelCode) {
      Pool.probeStack();
    }
    pool.free(address(block, 0, Long.BYTES), size(block));
  }

  @Override
  public long getLong(long block, long position) {
    return Ram.getLong(address(block, position, Long.BYTES));
  }

  @Override
  public void putLong(long block, long position, long value) {
    Ram.putLong(address(block, position, Long.BYTES), value);
  }

  long address(long block, long position, long bytes) {
    checkRange("block", position, bytes, size(block));
    return pool.addressOf((int) block) + position;
  }

  static void checkRange(String what, long start, long bytes, long size) {
    if ((start | bytes | (size - start - bytes)) < 0 || ((start | bytes) & (Long.BYTES - 1)) != 0) {
      throw outside(what, start, bytes, size);
    }
  }

  private static IndexOutOfBoundsException outside(String what, long start, long bytes, long size) {
    return new IndexOutOfBoundsException(
        "%d bytes at %d are not whole words within a %s of %d".formatted(bytes, start, what, size));
  }

  private static long size(long block) {
    return (block >>> Integer.SIZE) << LINE_SHIFT;
  }
}
