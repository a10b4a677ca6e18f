package org.weftsim.memory;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.weftsim.jit.AlwaysInline;
import org.weftsim.jit.DontInline;

/**
 * The immutable values that state and events hold. They stay on the Java heap, and a stock has a
 * {@link Refs#handle handle}. So storing, sending or reading one takes constant time, and touches
 * no LP.
 *
 * <p>An entry never changes or rolls back; only a collection removes it. A worker fills a segment
 * at a time, and another reads an entry only through a handle that has been passed to it, which
 * orders the two. Every record, container and large leaf inside a kept value is kept too.
 */
public final class ValueTable {
  /** The ranks other than this one. */
  public interface OtherRanks {
    /** Brings in the value of another rank's handle, by {@link #adopt}. */
    void fetch(long handle);
  }

  static final int SEGMENT_SHIFT = 10;
  static final int SEGMENT = 1 << SEGMENT_SHIFT;

  /** No value counts for less. */
  private static final int LEAST_BYTES = 16;

  /** Each worker may have a segment that is all but empty. */
  private static final int SPARE_SEGMENTS = 1 << 10;

  private final Arena arena;
  private final @Nullable Object[] @Nullable [] segments;
  private final LongStack withRoom = new LongStack();
  private final List<ValueCursor> cursors = new ArrayList<>();
  private final Map<Long, Object> adopted = new ConcurrentHashMap<>();
  private final Map<Object, Long> handles = Collections.synchronizedMap(new IdentityHashMap<>());
  private int used;
  private long charged;
  private int rank;
  private OtherRanks others = _ -> {};

  ValueTable(Arena arena) {
    this.arena = arena;
    long needed = arena.limit() / LEAST_BYTES / SEGMENT + SPARE_SEGMENTS;
    this.segments = new Object[(int) Math.min(needed, 1 << (Refs.VALUE_BITS - SEGMENT_SHIFT))][];
  }

  /** Makes this the table of one of several ranks. It must still be empty. */
  public void join(int ownRank, OtherRanks otherRanks) {
    rank = ownRank;
    others = otherRanks;
  }

  /** Returns the value of a handle. */
  @SuppressWarnings("NullAway") // A handle that state holds has its entry.
  @AlwaysInline
  public Object get(long handle) {
    if (Refs.rank(handle) != rank) {
      return getForeign(handle);
    }
    int index = Refs.index(handle);
    return segments[index >>> SEGMENT_SHIFT][index & (SEGMENT - 1)];
  }

  @DontInline
  private Object getForeign(long handle) {
    if (!adopted.containsKey(handle)) {
      others.fetch(handle);
    }
    return Objects.requireNonNull(adopted.get(handle));
  }

  /** Returns the value of any handle if it is at hand, and else null. */
  public @Nullable Object find(long handle) {
    if (Refs.rank(handle) != rank) {
      return adopted.get(handle);
    }
    int index = Refs.index(handle);
    int segment = index >>> SEGMENT_SHIFT;
    @Nullable Object[] entries = segment < segments.length ? segments[segment] : null;
    return entries == null ? null : entries[index & (SEGMENT - 1)];
  }

  /** Returns the handle of a record that is kept, and else zero. */
  @SuppressWarnings("ReferenceEquality") // A collection may have given the entry to another.
  public long handleOf(KeptRecord record) {
    long handle = record.weft$handle();
    return handle != 0 && find(handle) == record ? handle : 0;
  }

  /** Returns the handle of a record, container or large leaf that is kept, and else zero. */
  public long handleOf(Object value) {
    return value instanceof KeptRecord record ? handleOf(record) : handles.getOrDefault(value, 0L);
  }

  /** Says what {@link #handleOf} returns for a value from now on. */
  public void identify(Object value, long handle) {
    if (value instanceof KeptRecord record) {
      record.weft$handle(handle);
    } else if (handle == 0) {
      handles.remove(value);
    } else {
      handles.put(value, handle);
    }
  }

  /** Takes this rank's copy of another's value, even if that passes the memory limit. */
  public void adopt(long handle, Object value) {
    long leaf = ValueSizes.ofLeaf(value);
    if (leaf == 0 || leaf > ValueSizes.LARGEST_SMALL_LEAF) {
      identify(value, handle);
    }
    adopted.put(handle, value);
    recount(new ValueParts(this).forEachWord(handle, _ -> {}));
  }

  /** Returns what counts against the memory limit. */
  public synchronized long bytes() {
    return charged;
  }

  int rank() {
    return rank;
  }

  /** Returns the number of entries, used or not. */
  public synchronized int capacity() {
    return used << SEGMENT_SHIFT;
  }

  synchronized ValueCursor newCursor() {
    cursors.add(new ValueCursor(this));
    return cursors.getLast();
  }

  synchronized void charge(long bytes) {
    arena.charge(bytes);
    charged += bytes;
  }

  private synchronized void recount(long change) {
    arena.count(change);
    charged += change;
  }

  /** Returns the number of a segment that has room, and that only the caller will fill. */
  synchronized int takeSegment() {
    if (!withRoom.isEmpty()) {
      return (int) withRoom.pop();
    } else if (used == segments.length) {
      throw new OutOfRoom((long) SEGMENT * LEAST_BYTES, false);
    }
    segments[used] = new Object[SEGMENT];
    return used++;
  }

  @Nullable Object[] segment(int number) {
    return Objects.requireNonNull(segments[number]);
  }

  /** Drops the values that are not live, and counts the others as so many bytes. */
  synchronized void sweep(BitSet live, Set<Long> liveAdopted, long liveBytes) {
    cursors.forEach(ValueCursor::reset);
    withRoom.clear();
    for (int number = used - 1; number >= 0; number--) {
      if (sweep(segment(number), live, number << SEGMENT_SHIFT) >= SEGMENT / 8) {
        withRoom.push(number);
      }
    }
    adopted.keySet().retainAll(liveAdopted);
    handles
        .values()
        .removeIf(
            handle ->
                Refs.rank(handle) == rank
                    ? !live.get(Refs.index(handle))
                    : !liveAdopted.contains(handle));
    recount(liveBytes - charged);
  }

  /** Returns the number of free entries. */
  private static int sweep(@Nullable Object[] entries, BitSet live, int first) {
    int free = 0;
    for (int i = 0; i < SEGMENT; i++) {
      if (!live.get(first + i)) {
        entries[i] = null;
        free++;
      }
    }
    return free;
  }
}
