package org.weftsim.kernel.stamped;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import jdk.internal.vm.annotation.Contended;
import org.weftsim.jit.DontInline;
import org.weftsim.kernel.event.Slot;
import org.weftsim.kernel.exec.EventTotals;
import org.weftsim.memory.Pool;
import org.weftsim.spi.Key;

/** One worker's executions that have yet to commit, in the order in which they ran. */
@Contended
final class UndoLog {
  /** About what an execution takes besides its notes. */
  private static final int OVERHEAD = 384;

  private final Pool pool;
  private final EventTotals totals;
  private final long mostSpareBytes;

  /** What committed events have left to be done in key order. */
  private final List<AtCommit> leftOver = new ArrayList<>();

  /** The log, and after it spare ones. */
  private Execution[] executions = {new Execution()};

  private int size;

  /** The size before the last commit. */
  private int used;

  private long bytes;
  private long leftOverBytes;
  private long committed;
  private long starts;

  UndoLog(Pool pool, EventTotals totals, long mostSpareBytes) {
    this.mostSpareBytes = mostSpareBytes;
    this.pool = pool;
    this.totals = totals;
  }

  /** Returns the execution that the next event fills. It is no part of the log until it is kept. */
  Execution next() {
    return executions[size];
  }

  void keep() {
    append(executions[size]);
    if (size == executions.length) {
      grow();
    }
  }

  private void append(Execution execution) {
    double time = Slot.time(execution.slot);
    execution.latest = size == 0 ? time : Math.max(time, executions[size - 1].latest);
    bytes += OVERHEAD + execution.bytes();
    if (execution.atCommit != null) {
      bytes += execution.atCommit.bytes();
    }
    size++;
  }

  @DontInline
  private void grow() {
    executions = Arrays.copyOf(executions, 2 * size);
    for (int i = size; i < executions.length; i++) {
      executions[i] = new Execution();
    }
  }

  int size() {
    return size;
  }

  /** Returns about what the log takes of the Java heap. */
  long bytes() {
    return bytes;
  }

  long leftOverBytes() {
    return leftOverBytes;
  }

  /** Returns the events that have committed here. */
  long committed() {
    return committed;
  }

  long starts() {
    return starts;
  }

  /** Adds to a list the executions that stand, and come after an event. */
  void findAfter(long slot, List<Execution> found) {
    for (int i = size - 1; i >= 0 && executions[i].latest >= Slot.time(slot); i--) {
      if (executions[i].slot != 0 && Slot.precedes(slot, executions[i].slot)) {
        found.add(executions[i]);
      }
    }
  }

  /** Commits what precedes a key, and drops what has been undone. */
  @DontInline
  void commitBelow(Key gvt) {
    int before = size;
    long spare = 0;
    size = 0;
    bytes = 0;
    for (int i = 0; i < before; i++) {
      Execution execution = executions[i];
      if (execution.slot != 0 && !Slot.precedes(execution.slot, gvt)) {
        executions[i] = executions[size];
        executions[size] = execution;
        append(execution);
        continue;
      } else if (execution.slot != 0) {
        commit(execution);
      }
      spare += execution.capacity();
      if (spare > mostSpareBytes) {
        execution.shrink();
      }
    }
    // Those beyond have not been needed since the last time.
    for (int i = before + 1; i <= used; i++) {
      executions[i].shrink();
    }
    used = before;
  }

  private void commit(Execution execution) {
    long slot = execution.slot;
    if (Slot.isStart(slot)) {
      starts++;
    } else {
      totals.addToDigest(slot, 1);
      totals.count(Slot.time(slot));
      committed++;
    }
    if (execution.atCommit != null) {
      execution.atCommit.setKey(Slot.key(slot));
      leftOver.add(execution.atCommit);
      leftOverBytes += execution.atCommit.bytes();
    }
    execution.release(pool);
  }

  /** Moves to a list what committed events have left to be done. */
  void takeLeftOver(List<AtCommit> all) {
    all.addAll(leftOver);
    leftOver.clear();
    leftOverBytes = 0;
  }
}
