package org.weftsim.kernel.plugin;

import jdk.internal.vm.annotation.Contended;
import org.weftsim.jit.DontInline;
import org.weftsim.memory.Pool;
import org.weftsim.memory.Ram;
import org.weftsim.spi.LogSpace;

/** Log memory from a worker's pool. It trusts no argument. */
@Contended
final class PoolSpace implements LogSpace {
  private static final long MOST_BYTES = 64L << 30;

  private final BlockTable blocks;
  private final CallGuard guard;
  private long allocated;

  // The block that was used last, which is nearly always the next one too. With no bytes, there is
  // none.
  private long latest;
  private long latestAddress;
  private long latestBytes;

  PoolSpace(BlockTable blocks, CallGuard guard) {
    this.blocks = blocks;
    this.guard = guard;
  }

  /** Returns the bytes that have ever been asked for. */
  long allocated() {
    return allocated;
  }

  void freeAll() {
    latestBytes = 0;
    blocks.freeAll();
  }

  @Override
  @DontInline
  public long allocate(long bytes) {
    guard.check("LogSpace.allocate");
    if (bytes <= 0 || bytes > MOST_BYTES) {
      throw new PluginMistake("LogSpace.allocate: a block cannot have " + bytes + " bytes");
    }
    if (guard.has(CallGuard.UNDER_MODEL_CODE)) {
      Pool.probeStack();
    }
    turnTo(blocks.allocate((bytes + Long.BYTES - 1) & -Long.BYTES));
    allocated += bytes;
    return latest;
  }

  @Override
  @DontInline
  public void free(long block) {
    guard.check("LogSpace.free");
    long entry = entryOf("LogSpace.free", block);
    if (guard.has(CallGuard.UNDER_MODEL_CODE)) {
      Pool.probeStack();
    }
    latestBytes = 0;
    blocks.free(entry);
  }

  @Override
  public long getLong(long block, long position) {
    guard.check("LogSpace.getLong");
    return Ram.getLong(address("LogSpace.getLong", block, position, Long.BYTES));
  }

  @Override
  public void putLong(long block, long position, long value) {
    guard.check("LogSpace.putLong");
    Ram.putLong(address("LogSpace.putLong", block, position, Long.BYTES), value);
  }

  @Override
  public void getBytes(long block, long position, byte[] target, int index, int bytes) {
    guard.check("LogSpace.getBytes");
    long span = spanOf("LogSpace.getBytes", target, index, bytes);
    Ram.copyToArray(address("LogSpace.getBytes", block, position, span), target, index, bytes);
  }

  @Override
  public void putBytes(long block, long position, byte[] source, int index, int bytes) {
    guard.check("LogSpace.putBytes");
    long span = spanOf("LogSpace.putBytes", source, index, bytes);
    Ram.copyFromArray(source, index, address("LogSpace.putBytes", block, position, span), bytes);
  }

  /** Checks a part of an array, and returns the bytes of the whole words that it would fill. */
  static long spanOf(String call, byte[] array, int index, int bytes) {
    if ((index | bytes) < 0 || bytes > array.length - index) {
      throw new PluginMistake(
          "%s: %d bytes at %d are not within an array of %d"
              .formatted(call, bytes, index, array.length));
    }
    return ((long) bytes + Long.BYTES - 1) & -Long.BYTES;
  }

  long address(String call, long block, long position, long bytes) {
    if (block != latest || latestBytes == 0) {
      lookUp(call, block);
    }
    checkRange(call, "block", position, bytes, latestBytes);
    return latestAddress + position;
  }

  @DontInline
  private void lookUp(String call, long block) {
    turnTo(entryOf(call, block));
  }

  private void turnTo(long entry) {
    // The size comes last, so that an overflow of the stack leaves no block half remembered.
    latestBytes = 0;
    latest = BlockTable.handle(entry);
    latestAddress = BlockTable.address(entry);
    latestBytes = BlockTable.bytes(entry);
  }

  private long entryOf(String call, long block) {
    long entry = blocks.find(block);
    if (entry == 0) {
      throw noBlock(call, block);
    }
    return entry;
  }

  static void checkRange(String call, String what, long start, long bytes, long size) {
    // Subtracting both at once could wrap around.
    long room = size - start;
    if ((start | bytes | room | (room - bytes)) < 0 || ((start | bytes) & (Long.BYTES - 1)) != 0) {
      throw outside(call, what, start, bytes, size);
    }
  }

  private static PluginMistake outside(
      String call, String what, long start, long bytes, long size) {
    return new PluginMistake(
        "%s: %d bytes at %d are not whole words within a %s of %d"
            .formatted(call, bytes, start, what, size));
  }

  private static PluginMistake noBlock(String call, long block) {
    return new PluginMistake(
        block >> Integer.SIZE <= 0
            ? "%s: %d is no block; pass a number that allocate has returned".formatted(call, block)
            : "%s: block %d has been freed already, or is not what this worker's allocate returned"
                .formatted(call, block));
  }
}
