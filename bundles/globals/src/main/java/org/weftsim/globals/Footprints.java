package org.weftsim.globals;

import java.util.concurrent.atomic.AtomicLongArray;
import org.weftsim.globals.AccessSet.Access;
import org.weftsim.memory.LongStack;
import org.weftsim.memory.Pool;
import org.weftsim.memory.Refs;
import org.weftsim.memory.Stock;

/** What one worker's events have left in the lists, from the first access to the last replay. */
final class Footprints {
  private final SharingWorker worker;
  private final Pool pool;
  private final int lps;
  private final VersionLists lists;
  private final EventTable byEvent = new EventTable();
  private final LongStack uncommitted = new LongStack();
  private long versions;
  private long reads;
  private long reviewAt;

  Footprints(
      SharingWorker worker,
      int id,
      Stock view,
      int lps,
      CellDirectory directory,
      AtomicLongArray passes) {
    this.worker = worker;
    this.pool = view.pool();
    this.lps = lps;
    this.lists = new VersionLists(id, view, directory, passes, this::alert);
  }

  VersionLists lists() {
    return lists;
  }

  boolean isEmpty() {
    return byEvent.isEmpty();
  }

  long versions() {
    return versions;
  }

  long reads() {
    return reads;
  }

  /** Has a cut asked for after so many further reads and versions. */
  void reviewAfter(long more) {
    reviewAt = reads + versions + more;
  }

  boolean wantsReview() {
    return reads + versions >= reviewAt;
  }

  private void askForReviewIfDue() {
    if (reads + versions == reviewAt) {
      worker.requestCut();
    }
  }

  /** Prepares the running event's access set for its first versioned variable. */
  void begin(AccessSet accesses) {
    if (worker.isCoasting()) {
      long footprint = byEvent.get(worker.event());
      accesses.nextRead = footprint == 0 ? 0 : Footprint.firstRead(footprint);
    } else {
      accesses.footprint =
          Footprint.create(pool, worker.event(), worker.time(), worker.order(), worker.count());
      byEvent.put(worker.event(), accesses.footprint);
      uncommitted.push(accesses.footprint);
    }
    accesses.begun = true;
  }

  long openList(long ref, long at, int bytes) {
    long list = lists.open(ref, at, bytes);
    if (list == 0) {
      // A cut empties the directory.
      worker.requestCut();
      throw worker.giveUp();
    }
    return list;
  }

  /** Returns the value that a variable has before the running event, or had when that first ran. */
  long read(AccessSet accesses, long list) {
    long footprint = accesses.footprint;
    if (footprint == 0) {
      return readAgain(accesses);
    }
    long read = Node.create(pool, footprint, Node.READ, 0, list, Footprint.event(footprint));
    Footprint.addRead(footprint, read);
    lists.read(read);
    reads++;
    askForReviewIfDue();
    return Node.value(read);
  }

  private long readAgain(AccessSet accesses) {
    long read = accesses.nextRead;
    if (read == 0) {
      throw worker.giveUp();
    }
    accesses.nextRead = Node.sibling(read);
    return Node.value(read);
  }

  /** Turns what an event has done to a variable into versions. */
  void publish(long footprint, Access access) {
    if (!access.known) {
      for (int delta = 0; delta < access.deltaCount; delta++) {
        insert(footprint, access.list, access.kind, access.deltas[delta]);
      }
    } else if (access.changes != 0) {
      insert(footprint, access.list, Node.WRITE, access.value);
    }
  }

  private void insert(long footprint, long list, char kind, long value) {
    long version = Node.create(pool, footprint, kind, value, list, Footprint.event(footprint));
    Footprint.addVersion(footprint, version);
    lists.insert(version);
    versions++;
    askForReviewIfDue();
  }

  private void alert(int reader, long version, boolean withdrawn) {
    worker.alert(
        reader, Node.event(version), pool.numberOf(version), withdrawn && holdsReference(version));
  }

  /** Takes an event's nodes out of the lists; returns whether a version held a reference. */
  boolean undo(int event) {
    long footprint = byEvent.remove(event);
    if (footprint == 0) {
      return false;
    }
    boolean exported = false;
    for (long node = Footprint.lastVersion(footprint); node != 0; node = Node.sibling(node)) {
      exported |= holdsReference(node);
      lists.withdraw(node);
    }
    for (long read = Footprint.firstRead(footprint); read != 0; read = Node.sibling(read)) {
      if (holdsReference(read)) {
        worker.beforeUnreadingReference();
      }
      lists.unread(read);
    }
    Footprint.empty(pool, footprint);
    return exported;
  }

  /**
   * A value may hold a reference to an LP's chunk, and a number may look like one. Either costs at
   * most a short wait.
   */
  private boolean holdsReference(long node) {
    long value = Node.value(node);
    return Refs.isHandle(value)
        || (Refs.isChunk(value) && Refs.owner(value) >= 0 && Refs.owner(value) < lps);
  }

  void commit(long gvt) {
    lists.prune(gvt);
    uncommitted.removeIf(footprint -> commit(footprint, gvt));
  }

  /** Returns whether the event has been undone or commits. */
  private boolean commit(long footprint, long gvt) {
    if (Footprint.isUndone(footprint)) {
      Footprint.free(pool, footprint);
      return true;
    }
    if (!Keys.precedes(footprint, gvt)) {
      return false;
    }
    int event = Footprint.event(footprint);
    if (Footprint.firstRead(footprint) == 0 || !worker.mayReplay(event)) {
      forget(event);
    }
    return true;
  }

  /** Frees what was kept for replaying a committed event, if anything. */
  void forget(int event) {
    long footprint = byEvent.remove(event);
    if (footprint != 0) {
      Footprint.free(pool, footprint);
    }
  }

  /** At a cut, where every event has committed or been undone. */
  void fold(long last, VariableSet needed) {
    while (!uncommitted.isEmpty()) {
      Footprint.free(pool, uncommitted.pop());
    }
    lists.fold(last, needed);
  }
}
