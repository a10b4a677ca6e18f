package org.weftsim.memory;

import jdk.internal.vm.annotation.Contended;

/** Holds the payloads of the running event's sends, end to end, until the event is over. */
@Contended
public final class PayloadBuffer {
  private static final int FIRST_BYTES = 512;

  private final Pool pool;
  private long base;
  private long capacity;
  private long size;

  /** Creates an empty payload buffer that grows from a pool. */
  public PayloadBuffer(Pool pool) {
    this.pool = pool;
    this.capacity = FIRST_BYTES;
    this.base = pool.allocate(capacity);
  }

  /** Appends zeroed room and returns its address, which holds until the next call. */
  public long reserve(long bytes) {
    return reserve(bytes, 0);
  }

  /** The same, but it may leave undefined the first bytes, which the caller will write. */
  public long reserve(long bytes, long written) {
    long skipped = written & -Long.BYTES;
    long padded = (bytes + Long.BYTES - 1) & -Long.BYTES;
    long address = skip(padded);
    Ram.clearWords(address + skipped, padded - skipped);
    return address;
  }

  /** Appends a multiple of 8 bytes whose contents are undefined, and returns their address. */
  public long skip(long padded) {
    if (padded > capacity - size) {
      Pool.probeStack();
      resize(size + Math.max(padded, pool.growth(size)));
    }
    long address = base + size;
    size += padded;
    return address;
  }

  /** Returns the bytes appended so far, a multiple of 8. */
  public long size() {
    return size;
  }

  /** Returns the address of a byte. */
  public long address(long offset) {
    return base + offset;
  }

  /** Forgets all but the first bytes. */
  public void truncate(long bytes) {
    size = bytes;
  }

  /** Empties the payload buffer and gives back what a large event made it take. */
  public void shrink() {
    size = 0;
    if (capacity > BlockSizes.MOST_POOLED) {
      resize(BlockSizes.MOST_POOLED + 1);
    }
  }

  private void resize(long bytes) {
    long rounded = BlockSizes.roundUp(bytes);
    base = pool.resize(base, capacity, rounded, size);
    capacity = rounded;
  }
}
