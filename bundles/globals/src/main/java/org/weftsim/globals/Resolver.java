package org.weftsim.globals;

import org.weftsim.memory.LongStack;
import org.weftsim.memory.Ram;
import org.weftsim.memory.Refs;
import org.weftsim.memory.Rows;
import org.weftsim.memory.Stock;

/** Finds the value that a variable has just before a key, by merging the lists of its cell. */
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
      // Lists drop what a newer base covers, and this walk may have missed that.
      if (Cell.base(cell) == base) {
        return value;
      }
    }
  }

  private long resolve(long cell, long base, long keyed) {
    int lists = 0;
    for (int worker = 0; worker < cursors.length; worker++) {
      long list = Cell.list(cell, worker);
      long version = list == 0 ? 0 : Chain.below(VersionList.versions(list), keyed);
      if (version != 0) {
        cursors[lists++] = version;
      }
    }
    deltas.clear();
    while (lists > 0) {
      int list = newestOf(lists);
      long version = cursors[list];
      if (base != 0 && Keys.precedes(version, base)) {
        break;
      }
      if (Node.kind(version) == Node.WRITE) {
        return withDeltas(Node.value(version));
      }
      deltas.push(version);
      long older = Node.older(version);
      cursors[list] = older != 0 ? older : cursors[--lists];
    }
    return withDeltas(
        base != 0 ? Node.value(base) : Ram.getBits(home(Cell.offset(cell)), Cell.bytes(cell)));
  }

  private int newestOf(int lists) {
    int newest = 0;
    for (int list = 1; list < lists; list++) {
      newest = Keys.precedes(cursors[newest], cursors[list]) ? list : newest;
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
