package org.weftsim.memory;

import jdk.internal.vm.annotation.Contended;
import org.jspecify.annotations.Nullable;
import org.weftsim.jit.DontInline;

/** One worker's place in the {@link ValueTable}. The common path takes no lock. */
@Contended
final class ValueCursor {
  private static final Object[] NO_ROOM = {};

  /** Memory is counted against the limit this much at a time. */
  private static final int CREDIT = 4 << 10;

  private final ValueTable table;
  private @Nullable Object[] segment = NO_ROOM;
  private int next;
  private long firstHandle;
  private long credit;

  ValueCursor(ValueTable table) {
    this.table = table;
  }

  /**
   * Returns a new handle for a value.
   *
   * @throws OutOfRoom if the memory limit does not allow it
   */
  long add(Object value, int type) {
    int at = next;
    if (at >= segment.length || segment[at] != null) {
      at = findRoom();
    }
    segment[at] = value;
    next = at + 1;
    return (firstHandle + at) | Refs.immediate(type, 0);
  }

  /** Counts bytes against the memory limit. */
  void charge(long bytes) {
    if (bytes > credit) {
      table.charge(bytes + CREDIT - credit);
      credit = bytes + CREDIT;
    }
    credit -= bytes;
  }

  @DontInline
  private int findRoom() {
    while (true) {
      for (int at = next; at < segment.length; at++) {
        if (segment[at] == null) {
          return at;
        }
      }
      Pool.probeStack();
      int number = table.takeSegment();
      firstHandle = Refs.handle(table.rank(), 0, number << ValueTable.SEGMENT_SHIFT);
      segment = table.segment(number);
      next = 0;
    }
  }

  void reset() {
    segment = NO_ROOM;
    credit = 0;
  }
}
