package org.weftsim.kernel.stamped;

import jdk.internal.vm.annotation.Contended;
import org.weftsim.jit.DontInline;
import org.weftsim.kernel.crossstate.PeerDetection;
import org.weftsim.kernel.cut.IdleBackoff;
import org.weftsim.kernel.cut.Worker;
import org.weftsim.kernel.exec.EventRunner;
import org.weftsim.kernel.exec.LocalGarbage;
import org.weftsim.kernel.exec.Peers;
import org.weftsim.memory.Ram;
import org.weftsim.memory.Refs;
import org.weftsim.memory.Rows;
import org.weftsim.memory.Stock;
import org.weftsim.memory.WriteBarrier;

/**
 * How one worker's running event reaches stocks: it locks and stamps them, and logs what it
 * overwrites. A small stock is logged whole, and a large one write by write until that has cost as
 * much. The locks last until the event's end, so no event sees half of another.
 */
@Contended
final class StampedAccess implements Peers, WriteBarrier {
  /** Once so many touches of peers have been counted, only a sample of them is. */
  private static final int EXACT_TOUCHES = 1 << 14;

  private static final int SAMPLE = 31;

  /** Logging one write takes as long as copying so much. */
  private static final int BYTES_PER_WRITE = 128;

  /** Keeps other workers' data off the cache line of the first locks. */
  private static final int MARGIN = 16;

  // A touch is a count of executions, above the worker, above whether it was a write.
  private static final int WORKER_BITS = 8;

  private final int id;
  private final Stock view;
  private final EventRunner runner;
  private final LocalGarbage garbage;
  private final Stock.Ranges collected = this::beforeWrite;
  private final PeerDetection meetings;
  private final StampTable stamps;
  private final Standstill standstill;
  private final UndoLog log;
  private final Undoer undoer;
  private final StampedCounts counts;
  private final long smallStock;
  private final long mostBytes;
  private final long[] locks = new long[MARGIN + MANY];
  private int held;

  /** What lies beyond this in the bound stock is new, and needs no log. */
  private long firstExtent;

  private long touch;
  private long writes;
  private long peersMet;
  private boolean yielded;

  /** The worker whose lock the event has stepped back from, or none. */
  private int yieldedTo = StampTable.FREE;

  StampedAccess(Worker worker, StampedWindow window, Undoer undoer, StampedCounts counts) {
    this.id = worker.id();
    this.view = worker.view();
    this.runner = worker.runner();
    this.garbage = worker.context().garbage();
    this.meetings = worker.crossState().detection();
    this.stamps = window.stamps();
    this.standstill = window.standstill();
    this.log = window.logs().get(id);
    this.undoer = undoer;
    this.counts = counts;
    this.smallStock = window.tuning().smallStock();
    this.mostBytes = window.tuning().mostLogBytes();
  }

  /**
   * Begins the log's next execution on the bound LP, whose entry has been locked. Like all that
   * follows, it may give the event up.
   */
  @DontInline
  void begin() {
    yielded = false;
    writes = 0;
    touch = ((++counts.executions << WORKER_BITS) | id) << 1;
    long entry = stamps.ofLp(view.owner());
    locks[MARGIN + held++] = entry;
    stamp(entry, true);
    firstExtent = view.extent();
    if (firstExtent <= smallStock) {
      logWhole(entry, view.owner());
    }
    garbage.collectIfDue(collected);
    view.observe(!StampTable.isLoggedWhole(entry, view.owner()));
  }

  /** Frees the locks, once the execution is whole or has been undone. */
  void end() {
    while (held > 0) {
      StampTable.unlock(locks[MARGIN + --held]);
    }
    if (yieldedTo != StampTable.FREE) {
      standstill.letPass(yieldedTo);
      yieldedTo = StampTable.FREE;
    }
  }

  /** A field for it would cost the JVM's write barrier, whose cache lines the workers share. */
  Execution execution() {
    return log.next();
  }

  /** Returns whether the event has only stepped back for another, and can run again at once. */
  boolean hasYielded() {
    return yielded;
  }

  @Override
  public void open(int lp) {
    lockPeer(lp, false);
  }

  @Override
  public boolean beforeWrite(int lp, long offset, long bytes) {
    return log(lockPeer(lp, true), lp, offset, bytes);
  }

  @Override
  public void beforeWrite(long offset, long bytes) {
    if (offset < firstExtent) {
      view.observe(log(stamps.ofLp(view.owner()), view.owner(), offset, bytes));
    }
  }

  /** Returns a variable of the globals, which the next event may write even while this one runs. */
  @DontInline
  long readGlobal(long offset, int bytes) {
    long entry = stamps.ofGlobal(offset);
    boolean isNew = lock(entry);
    stamp(entry, false);
    long bits = Ram.getBits(globals() + offset, bytes);
    if (isNew) {
      StampTable.unlock(locks[MARGIN + --held]);
    }
    return bits;
  }

  /** Returns the address of a variable of the globals, for a write. */
  @DontInline
  long writeGlobal(long offset) {
    long entry = stamps.ofGlobal(offset);
    lock(entry);
    stamp(entry, true);
    save(Refs.GLOBALS, offset & -Long.BYTES, Long.BYTES);
    return globals() + offset;
  }

  long globals() {
    return Rows.base(view.row(Refs.GLOBALS));
  }

  /** Gives the event up if it is to keep too much. */
  void requireRoom(long bytes) {
    if (bytes > mostBytes) {
      throw runner.giveUp();
    }
  }

  @DontInline
  private long lockPeer(int lp, boolean write) {
    long entry = stamps.ofLp(lp);
    if (lock(entry) && (++peersMet <= EXACT_TOUCHES || peersMet % SAMPLE == 0)) {
      meetings.count(view.owner(), lp, peersMet <= EXACT_TOUCHES ? 1 : SAMPLE);
    }
    stamp(entry, write);
    return entry;
  }

  /** Returns whether later writes to the LP need logging too. */
  @DontInline
  private boolean log(long entry, int lp, long offset, long bytes) {
    if (StampTable.isLoggedWhole(entry, lp)) {
      return false;
    } else if (Rows.extent(view.row(lp)) <= mostBytes / 4
        && Rows.extent(view.row(lp)) <= smallStock + BYTES_PER_WRITE * writes++) {
      logWhole(entry, lp);
      return false;
    }
    long first = offset & -Long.BYTES;
    save(lp, first, ((offset + bytes + Long.BYTES - 1) & -Long.BYTES) - first);
    return true;
  }

  private void logWhole(long entry, int lp) {
    save(lp, 0, Rows.extent(view.row(lp)));
    StampTable.setLoggedWhole(entry, lp);
  }

  private void save(int owner, long offset, long bytes) {
    requireRoom(execution().bytes() + bytes);
    execution().save(owner, Rows.base(view.row(owner)), offset, bytes);
  }

  /** Returns false if the event had the lock already. */
  private boolean lock(long entry) {
    if (StampTable.holder(entry) == id) {
      return false;
    } else if (held == MANY) {
      throw runner.giveUp();
    }
    runner.probeStack();
    if (!StampTable.tryLock(entry, id)) {
      awaitLock(entry);
    }
    locks[MARGIN + held++] = entry;
    return true;
  }

  @DontInline
  private void awaitLock(long entry) {
    IdleBackoff backoff = new IdleBackoff();
    standstill.setWaiting(id, true);
    try {
      while (true) {
        int holder = StampTable.holder(entry);
        if (holder == StampTable.FREE) {
          if (StampTable.tryLock(entry, id)) {
            return;
          }
        } else if (standstill.mustYield(id, holder)) {
          yieldedTo = holder;
          throw stepBack();
        }
        backoff.pause();
      }
    } finally {
      standstill.setWaiting(id, false);
    }
  }

  private void stamp(long entry, boolean write) {
    long last = StampTable.lastTouch(entry);
    if (last == (touch | 1) || (last == touch && !write)) {
      return;
    }
    if (StampTable.isTooLate(entry, execution().slot, write)) {
      makeWay(entry, write);
    }
    counts.sharedEntries += (byte) (last >> 1) == (byte) id ? 0 : 1;
    requireRoom(execution().bytes());
    execution().touched(entry, write);
    StampTable.stamp(entry, execution().slot, write);
    StampTable.setLastTouch(entry, write ? touch | 1 : touch);
  }

  /** What is undone here comes after this event, which therefore has seen none of it. */
  @DontInline
  private void makeWay(long entry, boolean write) {
    runner.probeStack();
    if (!standstill.call(id)) {
      throw stepBack();
    }
    try {
      counts.conflicts++;
      undoer.makeWay(execution().slot, entry, write);
    } catch (RuntimeException pluginsFault) {
      throw runner.escape(pluginsFault);
    } finally {
      standstill.end();
    }
  }

  private Error stepBack() {
    yielded = true;
    return runner.giveUp();
  }
}
