package org.weftsim.globals;

import org.weftsim.memory.LongStack;
import org.weftsim.memory.Ram;
import org.weftsim.memory.Refs;
import org.weftsim.memory.Rows;
import org.weftsim.memory.Stock;

/** Finds the value that a variable has just before a key, by merging the lanes of its cell. */
final class Resolver {
  private final long globalsRow;
  private final long[] cursors;
  private final LongStack deltas = new LongStack();

  Resolver(Stock view, int workers) {
    this.globalsRow = view.row(Refs.GLOBALS);
    this.cursors = new long[workers];
  }

  /** Returns the address of a variable in the globals' stock. */
  long home(long offset) {
    return Rows.base(globalsRow) + offset;
  }

  /** The key must not lie below GVT. Versions that come or go meanwhile may or may not count. */
  long valueBefore(long cell, long keyed) {
    while (true) {
      long base = Cell.base(cell);
      long value = resolve(cell, base, keyed);
      // Lanes drop what a newer base covers, and this walk may have missed that.
      if (Cell.base(cell) == base) {
        return value;
      }
    }
  }

  private long resolve(long cell, long base, long keyed) {
    int lanes = 0;
    for (int worker = 0; worker < cursors.length; worker++) {
      long lane = Cell.lane(cell, worker);
      long version = lane == 0 ? 0 : Chain.below(Lane.versions(lane), keyed);
      if (version != 0) {
        cursors[lanes++] = version;
      }
    }
    deltas.clear();
    while (lanes > 0) {
      int lane = newestOf(lanes);
      long version = cursors[lane];
      if (base != 0 && Keys.precedes(version, base)) {
        break;
      }
      if (Node.kind(version) == Node.WRITE) {
        return withDeltas(Node.value(version));
      }
      deltas.push(version);
      long older = Node.older(version);
      cursors[lane] = older != 0 ? older : cursors[--lanes];
    }
    return withDeltas(
        base != 0 ? Node.value(base) : Ram.getBits(home(Cell.offset(cell)), Cell.bytes(cell)));
  }

  private int newestOf(int lanes) {
    int newest = 0;
    for (int lane = 1; lane < lanes; lane++) {
      newest = Keys.precedes(cursors[newest], cursors[lane]) ? lane : newest;
    }
    return newest;
  }

  /** Adds them in key order, so that a floating-point sum rounds as the sequential one does. */
  private long withDeltas(long start) {
    long value = start;
    while (!deltas.isEmpty()) {
      long delta = deltas.pop();
      value = Bits.add(Node.kind(delta), value, Node.value(delta));
    }
    return value;
  }
}
