package org.weftsim.globals;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLongArray;
import org.weftsim.memory.Refs;

/** The cells, by their variables' offsets. Any worker may add one; they all go at a cut. */
final class CellDirectory {
  private final AtomicLongArray cells;
  private final AtomicInteger size = new AtomicInteger();
  private final int capacity;
  private final int mask;

  /** Creates a directory that is never more than half full, though every worker adds at once. */
  CellDirectory(int capacity, int workers) {
    this.capacity = capacity;
    this.cells = new AtomicLongArray(4 * Integer.highestOneBit(capacity + workers));
    this.mask = cells.length() - 1;
  }

  static int hash(long offset) {
    return (int) ((offset * 0x9e3779b97f4a7c15L) >>> 40);
  }

  /** Returns a variable's cell, or zero. */
  long find(long ref, long at) {
    long offset = Refs.offset(ref) + at;
    for (int place = hash(offset) & mask; ; place = (place + 1) & mask) {
      long cell = cells.get(place);
      if (cell == 0 || Cell.offset(cell) == offset) {
        return cell;
      }
    }
  }

  boolean isFull() {
    return size.get() >= capacity;
  }

  /** Adds a cell and returns it, or returns the one that another worker has added in its place. */
  long add(long cell) {
    for (int place = hash(Cell.offset(cell)) & mask; ; place = (place + 1) & mask) {
      Cell.setPlace(cell, place);
      long found = cells.compareAndExchange(place, 0, cell);
      if (found == 0) {
        size.incrementAndGet();
        return cell;
      }
      if (Cell.offset(found) == Cell.offset(cell)) {
        return found;
      }
    }
  }

  /** Removes a cell. Nothing can be found until all have been removed. */
  void remove(long cell) {
    cells.setPlain(Cell.place(cell), 0);
    size.setPlain(size.getPlain() - 1);
  }
}
