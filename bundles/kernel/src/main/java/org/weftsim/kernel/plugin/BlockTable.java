package org.weftsim.kernel.plugin;

import jdk.internal.vm.annotation.Contended;
import org.weftsim.jit.DontInline;
import org.weftsim.memory.OutOfRoom;
import org.weftsim.memory.Pool;
import org.weftsim.memory.Ram;

/**
 * The blocks that a plugin holds, by their handles. A handle is a serial number above a place in
 * the table, so one that is stale, altered or made up matches no entry. The table lies in the pool
 * too, and so counts against the memory limit.
 *
 * <pre>entry    0 the handle    8 the block's address    16 its bytes</pre>
 */
@Contended
final class BlockTable {
  private static final int ADDRESS = 8;
  private static final int BYTES = 16;
  private static final int ENTRY = 24;
  private static final int FIRST_CAPACITY = 16;
  private static final long NO_PLACE = -1;

  /** Leaves a handle's top two bits to checkpointers that wrap others. */
  private static final int LAST_SERIAL = (1 << 30) - 1;

  /** Workers count from far apart, so that one's handle is none of another's. */
  private static final int SERIALS_PER_WORKER = 1 << 21;

  private final Pool pool;

  private long table;
  private long capacity;

  /** The places that have been used. A vacant one has the next such in place of an address. */
  private long used;

  private long vacant = NO_PLACE;
  private long heldBytes;
  private int serial;

  BlockTable(Pool pool, int worker) {
    this.pool = pool;
    this.serial = worker * SERIALS_PER_WORKER;
  }

  static long handle(long entry) {
    return Ram.getLong(entry);
  }

  static long address(long entry) {
    return Ram.getLong(entry + ADDRESS);
  }

  static long bytes(long entry) {
    return Ram.getLong(entry + BYTES);
  }

  /** Returns the bytes of all blocks. */
  long heldBytes() {
    return heldBytes;
  }

  /** Returns the entry of a handle, or zero if it has none. */
  long find(long handle) {
    long place = Integer.toUnsignedLong((int) handle);
    return place < used && handle(entryAt(place)) == handle ? entryAt(place) : 0;
  }

  /**
   * Allocates a block, and returns its entry.
   *
   * @throws OutOfRoom if the memory limit does not allow it
   */
  long allocate(long bytes) {
    if (vacant == NO_PLACE && used == capacity) {
      grow();
    }
    long address = pool.allocate(bytes);
    long place = vacant;
    if (place == NO_PLACE) {
      place = used++;
    } else {
      vacant = address(entryAt(place));
    }
    serial = serial == LAST_SERIAL ? 1 : serial + 1;
    long entry = entryAt(place);
    Ram.putLong(entry, ((long) serial << Integer.SIZE) | place);
    Ram.putLong(entry + ADDRESS, address);
    Ram.putLong(entry + BYTES, bytes);
    heldBytes += bytes;
    return entry;
  }

  void free(long entry) {
    long place = Integer.toUnsignedLong((int) handle(entry));
    pool.free(address(entry), bytes(entry));
    heldBytes -= bytes(entry);
    // No handle that leads to this place can equal its complement.
    Ram.putLong(entry, ~place);
    Ram.putLong(entry + ADDRESS, vacant);
    vacant = place;
    if (heldBytes == 0) {
      dropTable();
    }
  }

  void freeAll() {
    for (long place = 0; place < used; place++) {
      if (handle(entryAt(place)) != ~place) {
        free(entryAt(place));
      }
    }
  }

  private long entryAt(long place) {
    return table + place * ENTRY;
  }

  @DontInline
  private void grow() {
    long larger = Math.max(FIRST_CAPACITY, 2 * capacity);
    long moved = pool.allocate(larger * ENTRY);
    if (capacity > 0) {
      Ram.copy(table, moved, used * ENTRY);
      pool.free(table, capacity * ENTRY);
    }
    table = moved;
    capacity = larger;
  }

  /** A run that is short of memory frees every log, and needs the table's room as well. */
  @DontInline
  private void dropTable() {
    pool.free(table, capacity * ENTRY);
    capacity = 0;
    used = 0;
    vacant = NO_PLACE;
  }
}
