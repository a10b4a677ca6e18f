package org.weftsim.globals;

import java.lang.invoke.VarHandle;
import java.util.concurrent.atomic.AtomicLongArray;
import org.weftsim.memory.LongStack;
import org.weftsim.memory.OutOfRoom;
import org.weftsim.memory.Pool;
import org.weftsim.memory.Ram;
import org.weftsim.memory.Stock;

/**
 * One worker's operations on the version lists. None of them waits for another worker.
 *
 * <p>A reader shows its read and then looks for versions. A writer changes its versions and then
 * looks for reads. So at least one sees the other: the read has the right value, or its worker gets
 * an alert and checks it.
 */
final class Lanes {
  /** Takes the news that a version has come or gone below some read of a worker's. */
  interface Alerts {
    void alert(int worker, long version, boolean withdrawn);
  }

  private final int worker;
  private final int workers;
  private final Pool pool;
  private final Directory directory;
  private final Alerts alerts;
  private final Resolver resolver;
  private final Limbo limbo;

  /** The cells that this worker has added to the directory. */
  private final LongStack cells = new LongStack();

  /** Its lanes that may hold nodes. */
  private final LongStack listed = new LongStack();

  /** An alert may name one of these until GVT passes it. */
  private final LongStack withdrawn = new LongStack();

  Lanes(int worker, Stock view, Directory directory, AtomicLongArray passes, Alerts alerts) {
    this.worker = worker;
    this.workers = passes.length();
    this.pool = view.pool();
    this.directory = directory;
    this.alerts = alerts;
    this.resolver = new Resolver(view, workers);
    this.limbo = new Limbo(pool, worker, passes);
  }

  /**
   * Returns this worker's lane of a variable, or zero if the directory is full.
   *
   * @throws OutOfRoom if there is no memory for it
   */
  long open(long ref, long at, int bytes) {
    long cell = directory.find(ref, at);
    if (cell == 0) {
      if (directory.isFull()) {
        return 0;
      }
      cell = enter(Cell.create(pool, workers, ref, at, bytes));
    }
    long lane = Cell.lane(cell, worker);
    if (lane == 0) {
      lane = Lane.create(pool, cell);
      Cell.setLane(cell, worker, lane);
    }
    return lane;
  }

  private long enter(long made) {
    long cell = directory.add(made);
    if (cell == made) {
      cells.push(cell);
    } else {
      Cell.free(pool, workers, made);
    }
    return cell;
  }

  /** Enters a read in its lane, and gives it its value. */
  void read(long read) {
    long lane = Node.lane(read);
    list(lane);
    Lane.setNeeded(lane);
    Chain.insert(Lane.reads(lane), read);
    Lane.showReads(lane);
    Node.setValue(read, resolver.valueBefore(Lane.cell(lane), read));
  }

  /** Takes back a read that has not committed. The node is the caller's. */
  void unread(long read) {
    long lane = Node.lane(read);
    Chain.remove(Lane.reads(lane), read);
    Lane.showReads(lane);
  }

  void insert(long version) {
    list(Node.lane(version));
    if (Node.kind(version) == Node.WRITE) {
      Lane.setNeeded(Node.lane(version));
    }
    Chain.insert(Lane.versions(Node.lane(version)), version);
    alertReaders(version, false);
  }

  /** Takes back a version that has not committed, and frees it in time. */
  void withdraw(long version) {
    Chain.remove(Lane.versions(Node.lane(version)), version);
    withdrawn.push(version);
    alertReaders(version, true);
  }

  private void list(long lane) {
    if (!Lane.isListed(lane)) {
      Lane.setListed(lane, true);
      listed.push(lane);
    }
  }

  private void alertReaders(long version, boolean gone) {
    VarHandle.fullFence();
    long cell = Lane.cell(Node.lane(version));
    for (int reader = 0; reader < workers; reader++) {
      long lane = Cell.lane(cell, reader);
      if (lane != 0 && Lane.readUpTo(lane) >= Keys.time(version)) {
        if (reader != worker || hasReadAbove(lane, version)) {
          alerts.alert(reader, version, gone);
        }
      }
    }
  }

  private static boolean hasReadAbove(long lane, long version) {
    long newest = Chain.newest(Lane.reads(lane));
    return newest != 0 && Keys.precedes(version, newest);
  }

  /**
   * Answers an alert: pushes the event of each read that would now give another value, the earliest
   * last. Reads that a later write shields stand, and so do those of an equal value.
   */
  void findStaleReads(long version, LongStack events) {
    long cell = Lane.cell(Node.lane(version));
    long read = Chain.newest(Lane.reads(Cell.lane(cell, worker)));
    for (; read != 0 && Keys.precedes(version, read); read = Node.older(read)) {
      if (resolver.valueBefore(cell, read) != Node.value(read)) {
        events.push(Node.event(read));
      }
    }
  }

  /** Folds the versions below GVT into their cells' bases, and unlinks the reads below it. */
  void prune(long gvt) {
    listed.removeIf(lane -> prune(lane, gvt));
    withdrawn.removeIf(
        version -> {
          boolean passed = Keys.precedes(version, gvt);
          if (passed) {
            limbo.add(version);
          }
          return passed;
        });
    limbo.pass();
  }

  /** Returns whether the lane is then empty. */
  private boolean prune(long lane, long gvt) {
    long read = Chain.below(Lane.reads(lane), gvt);
    if (read != 0) {
      Chain.truncate(Lane.reads(lane), read);
    }
    long version = Chain.below(Lane.versions(lane), gvt);
    if (version != 0 && raiseBase(Lane.cell(lane), gvt)) {
      Chain.truncate(Lane.versions(lane), version);
      for (; version != 0; version = Node.older(version)) {
        limbo.add(version);
      }
    }
    boolean empty = Chain.newest(Lane.reads(lane)) == 0 && Chain.newest(Lane.versions(lane)) == 0;
    if (empty) {
      Lane.setListed(lane, false);
    }
    return empty;
  }

  /** Returns false if there is no room for a new base. The versions then wait for the next cut. */
  private boolean raiseBase(long cell, long gvt) {
    for (long old = Cell.base(cell); old == 0 || Keys.precedes(old, gvt); old = Cell.base(cell)) {
      long base;
      try {
        base = Node.create(pool, gvt, Node.WRITE, resolver.valueBefore(cell, gvt), 0, 0);
      } catch (OutOfRoom e) {
        return false;
      }
      if (!Cell.replaceBase(cell, old, base)) {
        Node.free(pool, base);
      } else if (old != 0) {
        limbo.add(old);
      }
    }
    return true;
  }

  /**
   * At a cut: writes the last value of each cell that this worker added to the globals' stock, and
   * frees the cell with every worker's lane. No read may be left in them.
   *
   * @param needed takes the variables that have changed, and could not have been counters
   */
  void fold(long last, VariableSet needed) {
    while (!cells.isEmpty()) {
      long cell = cells.pop();
      long value = resolver.valueBefore(cell, last);
      Ram.putBits(resolver.home(Cell.offset(cell)), Cell.bytes(cell), value);
      directory.remove(cell);
      if (retireVersions(cell)) {
        needed.add(Cell.ref(cell), Cell.at(cell), Cell.bytes(cell));
      }
      Cell.free(pool, workers, cell);
    }
    while (!withdrawn.isEmpty()) {
      limbo.add(withdrawn.pop());
    }
    listed.clear();
    limbo.drain();
  }

  /** Frees a cell's lanes and nodes, and returns whether the variable has needed them. */
  private boolean retireVersions(long cell) {
    boolean any = Cell.base(cell) != 0;
    boolean needed = false;
    if (any) {
      limbo.add(Cell.base(cell));
    }
    for (int owner = 0; owner < workers; owner++) {
      long lane = Cell.lane(cell, owner);
      if (lane != 0) {
        for (long node = Chain.newest(Lane.versions(lane)); node != 0; node = Node.older(node)) {
          limbo.add(node);
          any = true;
        }
        needed |= Lane.isNeeded(lane);
        Lane.free(pool, lane);
      }
    }
    return any && needed;
  }
}
