package org.weftsim.memory;

import java.util.Objects;
import jdk.internal.vm.annotation.Contended;
import org.jspecify.annotations.Nullable;
import org.weftsim.jit.AlwaysInline;
import org.weftsim.jit.DontInline;

/**
 * A worker's view of one stock at a time: all the state of one owner, in one contiguous block.
 *
 * <pre>
 *  0 extent    4 offset of the allocator's index    8 the engine's words    32 the root    areas...
 * </pre>
 *
 * <p>The allocator's records lie inside the stock, so restoring its bytes restores them too, and
 * replay allocates the same offsets. The block moves when it grows. It shrinks only in a
 * collection, when no log exists, so every log fits back in.
 */
@Contended
public final class Stock {
  /** Where the engine's words start. They end at the root, begin as zeros, and roll back. */
  public static final int ENGINE_WORDS = 8;

  /** The most that a stock can hold. */
  public static final long MOST_BYTES = (4L << 30) - (1 << 20);

  private static final int INDEX = 4;
  private static final int ONE_CHUNK = Integer.MIN_VALUE;

  /** Receives ranges of offsets, in ascending order. */
  public interface Ranges {
    /** Takes one range. */
    void accept(long offset, long bytes);
  }

  final long rows;
  private final Pool pool;
  final ValueTable values;
  private final ValueCursor cursor;
  int owner;
  int readable;
  private int writable;
  private long readableChunk;
  private boolean guarded;
  private long row;
  long base;
  private long allocated;
  private WriteBarrier barrier = (offset, bytes) -> {};
  int observed;

  /** All ones if writing to other LPs' fields may need asking for, and else zero. */
  int fence = -1;

  /** All ones if reading other LPs' state may need asking for, and else zero. */
  int readFence = -1;

  long versionedTypes;
  private @Nullable Versions versions;

  Stock(long rows, Pool pool, ValueTable values) {
    this.values = values;
    this.cursor = values.newCursor();
    this.rows = rows;
    this.pool = pool;
    bind(Refs.GLOBALS);
  }

  /** Turns the view to an owner's stock. */
  public void bind(int next) {
    owner = next;
    readable = next;
    writable = next;
    row = row(next);
    base = Rows.base(row);
  }

  /** Lets woven code read one other stock without asking, until the next such call or binding. */
  public void allowReads(int peer) {
    readable = peer;
  }

  /**
   * Lets woven code write to one other stock without asking, until the next such call or binding.
   */
  public void allowWrites(int peer) {
    writable = peer;
  }

  /** Lets woven code read one chunk of another stock, in place of {@link #allowReads}. */
  public void allowChunk(long ref) {
    readable = ONE_CHUNK;
    readableChunk = ref;
  }

  /** Makes woven code ask for other stocks outside events too, since some of them are away. */
  public void guard() {
    guarded = true;
    fence = -1;
    readFence = -1;
  }

  /** Says that this view serves only code outside events, to which every LP's fields are open. */
  public void stayOutside() {
    fence = 0;
    readFence = 0;
  }

  /**
   * Says whether woven code may read every stock without asking, as it may if nothing speculates.
   */
  public void allowAllReads(boolean allowed) {
    readFence = allowed ? 0 : -1;
  }

  boolean mayRead(int peer, long ref) {
    return peer == readable
        || readFence == 0
        || peer == writable
        || (readable == ONE_CHUNK && ref == readableChunk)
        || (owner == Refs.GLOBALS && !guarded);
  }

  boolean mayWrite(int peer) {
    return peer == writable || (owner == Refs.GLOBALS && !guarded);
  }

  /** Returns the address of any owner's {@link Rows row}. */
  @AlwaysInline
  public long row(int anyOwner) {
    return rows + ((long) anyOwner << Rows.SHIFT);
  }

  /** Returns the address of the bound owner's row. */
  @AlwaysInline
  public long row() {
    return row;
  }

  public int owner() {
    return owner;
  }

  /** Returns the stock's address, which holds until the next allocation. */
  public long base() {
    return base;
  }

  /** Returns the offset past the last area. */
  public long extent() {
    return Areas.readOffset(base);
  }

  /** Returns the size of the block. */
  public long capacity() {
    return Rows.capacity(row);
  }

  /** Returns the pool that the view allocates from. */
  public Pool pool() {
    return pool;
  }

  /** Returns the bytes of all chunks and values ever allocated through this view. */
  public long allocated() {
    return allocated;
  }

  /**
   * Sends woven code through versions for some of the globals.
   *
   * @param types has a bit for each remainder of 64 that the type of such a chunk has
   */
  public void useVersions(@Nullable Versions next, long types) {
    versions = next;
    versionedTypes = types;
  }

  Versions versions() {
    return Objects.requireNonNull(versions);
  }

  /** Sets who hears of the writes that are observed. */
  public void barrier(WriteBarrier next) {
    barrier = next;
  }

  /** Returns who hears of them. */
  public WriteBarrier barrier() {
    return barrier;
  }

  /** Sets whether writes are observed. */
  public void observe(boolean now) {
    observed = now ? 1 : 0;
  }

  /** Announces a write. */
  public void beforeWrite(long offset, long bytes) {
    if (observed != 0) {
      barrier.beforeWrite(offset, bytes);
    }
  }

  /**
   * Returns the offset of a new, zeroed chunk.
   *
   * @throws OutOfRoom if the stock cannot grow
   */
  @DontInline
  public long allocate(long bytes) {
    long offset = Chunks.allocate(this, bytes);
    long counted = Chunks.granules(Math.max(bytes, 1));
    allocated += counted;
    Rows.countAllocation(row, counted);
    return offset;
  }

  /** Returns a new handle for an immutable value. */
  long keep(Object value, int type, long bytes) {
    charge(bytes);
    return cursor.add(value, type);
  }

  /** Counts what immutable values take of the Java heap. */
  void charge(long bytes) {
    cursor.charge(bytes);
    allocated += bytes;
  }

  /** Gives the ranges that make up the state: header, root, area headers and chunks in use. */
  @DontInline
  public void forEachRangeInUse(Ranges action) {
    long at = rootEnd();
    action.accept(0, at);
    for (long extent = extent(); at < extent; at += Areas.bytes(base + at)) {
      action.accept(at, Areas.HEADER);
      long chunkBytes = Areas.chunkBytes(base + at);
      long use = Areas.use(base + at);
      while (use != 0) {
        // Adding the lowest set bit carries through its run of ones.
        long carried = use + Long.lowestOneBit(use);
        int first = Long.numberOfTrailingZeros(use);
        int length = Long.numberOfTrailingZeros(carried) - first;
        action.accept(at + Areas.HEADER + first * chunkBytes, length * chunkBytes);
        use &= carried;
      }
    }
  }

  /** Gives the bound owner a fresh stock with a zeroed root. */
  void format(int rootType, long rootBytes) {
    long end = Chunks.granules(Refs.ROOT_OFFSET + rootBytes);
    Rows.setRoot(row, rootType, end);
    if (end <= Rows.INLINE_BYTES) {
      Rows.setBlock(row, row + Rows.INLINE, Rows.INLINE_BYTES);
    } else {
      long capacity = BlockSizes.roundUp(end);
      Rows.setBlock(row, pool.allocateResizable(capacity), capacity);
    }
    base = Rows.base(row);
    Ram.clearWords(base, end);
    setExtent(end);
  }

  long rootEnd() {
    return Rows.rootEnd(row);
  }

  void setExtent(long extent) {
    Areas.writeOffset(base, extent);
  }

  /** Returns the offset of the allocator's index, or zero before the first allocation. */
  long index() {
    return Areas.readOffset(base + INDEX);
  }

  void setIndex(long offset) {
    beforeWrite(0, ENGINE_WORDS);
    Areas.writeOffset(base + INDEX, offset);
  }

  /** Moves the extent up, and returns where it was. */
  long extend(long bytes) {
    long start = extent();
    if (bytes > MOST_BYTES - start) {
      throw new OutOfRoom(bytes, true);
    }
    if (start + bytes > capacity()) {
      grow(start + bytes);
    }
    beforeWrite(0, ENGINE_WORDS);
    setExtent(start + bytes);
    return start;
  }

  /**
   * Moves the stock to a smaller block if more than the given share of this one is unused. Returns
   * false if there was no room for that.
   */
  boolean shrink(double slack) {
    long wanted = capacityWith(slack);
    if (!Rows.isInline(row) && capacity() > extent() * (1 + slack) && wanted < capacity()) {
      try {
        resize(wanted);
      } catch (OutOfRoom noSmallerBlock) {
        // The stock is whole where it is.
        return false;
      }
    }
    return true;
  }

  /**
   * Moves a pooled stock that lies past the end for its class, as {@link SharedFreeList#trim} has
   * given. It pushes the old block's size and address, for the caller to free once all have moved.
   */
  void moveBelow(long[] ends, LongStack vacated) {
    long bytes = capacity();
    if (!Rows.isInline(row)
        && bytes <= BlockSizes.MOST_POOLED_RESIZABLE
        && base >= ends[BlockSizes.classOf(bytes)]) {
      long block = pool.allocate(bytes);
      Ram.copy(base, block, extent());
      vacated.push(bytes);
      vacated.push(base);
      base = block;
      Rows.setBlock(row, base, bytes);
    }
  }

  /** Returns the capacity that {@link #shrink} aims at. */
  long capacityWith(double slack) {
    return BlockSizes.roundUp((long) (extent() * (1 + slack / 2)));
  }

  private void grow(long needed) {
    Pool.probeStack();
    try {
      resize(Math.clamp(capacity() + pool.growth(capacity()), needed, MOST_BYTES));
    } catch (OutOfRoom noRoomToSpare) {
      resize(needed);
    }
  }

  private void resize(long bytes) {
    long rounded = BlockSizes.roundUp(bytes);
    if (Rows.isInline(row)) {
      long block = pool.allocateResizable(rounded);
      Ram.copyWords(base, block, extent());
      base = block;
    } else {
      base = pool.resize(base, capacity(), rounded, extent());
    }
    Rows.setBlock(row, base, rounded);
  }
}
