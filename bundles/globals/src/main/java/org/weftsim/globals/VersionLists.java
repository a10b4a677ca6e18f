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
final class VersionLists {
  /** Takes the news that a version has come or gone below some read of a worker's. */
  interface Alerts {
    void alert(int worker, long version, boolean withdrawn);
  }

  private final int worker;
  private final int workers;
  private final Pool pool;
  private final CellDirectory directory;
  private final Alerts alerts;
  private final Resolver resolver;
  private final RetiredNodes retired;

  /** The cells that this worker has added to the directory. */
  private final LongStack cells = new LongStack();

  /** Its lists that may hold nodes. */
  private final LongStack listed = new LongStack();

  /** An alert may name one of these until GVT passes it. */
  private final LongStack withdrawn = new LongStack();

  VersionLists(
      int worker, Stock view, CellDirectory directory, AtomicLongArray passes, Alerts alerts) {
    this.worker = worker;
    this.workers = passes.length();
    this.pool = view.pool();
    this.directory = directory;
    this.alerts = alerts;
    this.resolver = new Resolver(view, workers);
    this.retired = new RetiredNodes(pool, worker, passes);
  }

  /**
   * Returns this worker's list of a variable, or zero if the directory is full.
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
    long list = Cell.list(cell, worker);
    if (list == 0) {
      list = VersionList.create(pool, cell);
      Cell.setList(cell, worker, list);
    }
    return list;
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

  /** Enters a read in its list, and gives it its value. */
  void read(long read) {
    long list = Node.list(read);
    list(list);
    VersionList.setNeeded(list);
    Chain.insert(VersionList.reads(list), read);
    VersionList.showReads(list);
    Node.setValue(read, resolver.valueBefore(VersionList.cell(list), read));
  }

  /** Takes back a read that has not committed. The node is the caller's. */
  void unread(long read) {
    long list = Node.list(read);
    Chain.remove(VersionList.reads(list), read);
    VersionList.showReads(list);
  }

  void insert(long version) {
    list(Node.list(version));
    if (Node.kind(version) == Node.WRITE) {
      VersionList.setNeeded(Node.list(version));
    }
    Chain.insert(VersionList.versions(Node.list(version)), version);
    alertReaders(version, false);
  }

  /** Takes back a version that has not committed, and frees it in time. */
  void withdraw(long version) {
    Chain.remove(VersionList.versions(Node.list(version)), version);
    withdrawn.push(version);
    alertReaders(version, true);
  }

  private void list(long list) {
    if (!VersionList.isListed(list)) {
      VersionList.setListed(list, true);
      listed.push(list);
    }
  }

  private void alertReaders(long version, boolean gone) {
    VarHandle.fullFence();
    long cell = VersionList.cell(Node.list(version));
    for (int reader = 0; reader < workers; reader++) {
      long list = Cell.list(cell, reader);
      if (list != 0 && VersionList.readUpTo(list) >= Keys.time(version)) {
        if (reader != worker || hasReadAbove(list, version)) {
          alerts.alert(reader, version, gone);
        }
      }
    }
  }

  private static boolean hasReadAbove(long list, long version) {
    long newest = Chain.newest(VersionList.reads(list));
    return newest != 0 && Keys.precedes(version, newest);
  }

  /**
   * Answers an alert: pushes the event of each read that would now give another value, the earliest
   * last. Reads that a later write shields stand, and so do those of an equal value.
   */
  void findStaleReads(long version, LongStack events) {
    long cell = VersionList.cell(Node.list(version));
    long read = Chain.newest(VersionList.reads(Cell.list(cell, worker)));
    for (; read != 0 && Keys.precedes(version, read); read = Node.older(read)) {
      if (resolver.valueBefore(cell, read) != Node.value(read)) {
        events.push(Node.event(read));
      }
    }
  }

  /** Folds the versions below GVT into their cells' bases, and unlinks the reads below it. */
  void prune(long gvt) {
    listed.removeIf(list -> prune(list, gvt));
    withdrawn.removeIf(
        version -> {
          boolean passed = Keys.precedes(version, gvt);
          if (passed) {
            retired.add(version);
          }
          return passed;
        });
    retired.pass();
  }

  /** Returns whether the list is then empty. */
  private boolean prune(long list, long gvt) {
    long read = Chain.below(VersionList.reads(list), gvt);
    if (read != 0) {
      Chain.truncate(VersionList.reads(list), read);
    }
    long version = Chain.below(VersionList.versions(list), gvt);
    if (version != 0 && raiseBase(VersionList.cell(list), gvt)) {
      Chain.truncate(VersionList.versions(list), version);
      for (; version != 0; version = Node.older(version)) {
        retired.add(version);
      }
    }
    boolean empty =
        Chain.newest(VersionList.reads(list)) == 0 && Chain.newest(VersionList.versions(list)) == 0;
    if (empty) {
      VersionList.setListed(list, false);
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
        retired.add(old);
      }
    }
    return true;
  }

  /**
   * At a cut: writes the last value of each cell that this worker added to the globals' stock, and
   * frees the cell with every worker's list. No read may be left in them.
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
      retired.add(withdrawn.pop());
    }
    listed.clear();
    retired.drain();
  }

  /** Frees a cell's lists and nodes, and returns whether the variable has needed them. */
  private boolean retireVersions(long cell) {
    boolean any = Cell.base(cell) != 0;
    boolean needed = false;
    if (any) {
      retired.add(Cell.base(cell));
    }
    for (int owner = 0; owner < workers; owner++) {
      long list = Cell.list(cell, owner);
      if (list != 0) {
        for (long node = Chain.newest(VersionList.versions(list));
            node != 0;
            node = Node.older(node)) {
          retired.add(node);
          any = true;
        }
        needed |= VersionList.isNeeded(list);
        VersionList.free(pool, list);
      }
    }
    return any && needed;
  }
}
