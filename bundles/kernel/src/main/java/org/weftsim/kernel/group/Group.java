package org.weftsim.kernel.group;

import java.util.OptionalInt;
import java.util.function.Function;
import org.weftsim.kernel.event.Slot;
import org.weftsim.kernel.lp.LpControlBlock;
import org.weftsim.kernel.timewarp.UnitHooks;
import org.weftsim.memory.OutOfRoom;
import org.weftsim.memory.Pool;
import org.weftsim.memory.Ram;
import org.weftsim.memory.Stock;
import org.weftsim.spi.GroupLogs;
import org.weftsim.spi.Grouping;

/**
 * LPs of one worker that run as one for a span of virtual time. The group has a row of its own, so
 * that its history is kept like an LP's.
 *
 * <p>All members are in the same phase: none has an event of a later one in its history, and the
 * chains of earlier ones are closed.
 */
public final class Group implements UnitHooks.GroupUnit {
  private static final int LINE = 64;

  /** The row, then a slot with the first key of the life, and one with the first key after it. */
  private static final int BYTES = 3 * LINE;

  final Grouping grouping;
  final int[] lps;
  final long row;
  final GroupLogs logs;
  GroupPhase phase = GroupPhase.BEFORE;

  /** A unit that has been asked back from a rendezvous for the sake of an earlier phase. */
  OptionalInt recalled = OptionalInt.empty();

  private final double from;
  private final double until;
  private final long stockBytes;

  /**
   * Creates a group whose life starts after all that its members have run.
   *
   * @throws OutOfRoom if there is no room for its row
   */
  Group(Grouping grouping, Stock view, Function<int[], GroupLogs> newLogs) {
    this.grouping = grouping;
    this.lps = grouping.members().stream().mapToInt(Integer::intValue).toArray();
    this.logs = newLogs.apply(lps);
    double latest = 0;
    long bytes = 0;
    for (int lp : lps) {
      view.bind(lp);
      latest = Math.max(latest, LpControlBlock.lastTime(view.row()));
      bytes += view.extent();
    }
    this.from = Math.nextUp(latest);
    this.until = Math.max(from, grouping.until());
    this.stockBytes = bytes;
    this.row = view.pool().allocate(BYTES);
    Ram.clearWords(row, BYTES);
    LpControlBlock.set(row, LpControlBlock.GROUP);
    LpControlBlock.setIndex(row, LpControlBlock.index(view.row(lps[0])));
    Slot.address(startOf(GroupPhase.JOINED), from, 0, 0, lps[0]);
    Slot.address(startOf(GroupPhase.AFTER), until, 0, 0, lps[0]);
  }

  GroupPhase phaseOf(long slot) {
    double time = Slot.time(slot);
    return time < from ? GroupPhase.BEFORE : time < until ? GroupPhase.JOINED : GroupPhase.AFTER;
  }

  /**
   * Returns a slot that precedes every event of a phase, and none before it; the first phase has
   * none.
   */
  long startOf(GroupPhase later) {
    return row + (later == GroupPhase.JOINED ? LINE : 2 * LINE);
  }

  /** Returns the number that the protocol knows the group by. */
  int unit() {
    return ~lps[0];
  }

  /** Returns whose histories the present phase's events are in. */
  int[] units() {
    return phase == GroupPhase.JOINED ? new int[] {unit()} : lps;
  }

  double until() {
    return until;
  }

  void free(Pool pool) {
    pool.free(row, BYTES);
  }

  @Override
  public long row() {
    return row;
  }

  @Override
  public GroupLogs logs() {
    return logs;
  }

  @Override
  public int index() {
    return LpControlBlock.index(row);
  }

  @Override
  public int eventsSinceLog() {
    return LpControlBlock.sinceLog(row);
  }

  @Override
  public long stockBytes() {
    return stockBytes;
  }
}
