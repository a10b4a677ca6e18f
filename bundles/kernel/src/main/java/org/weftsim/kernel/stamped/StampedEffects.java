package org.weftsim.kernel.stamped;

import jdk.internal.vm.annotation.Contended;
import org.weftsim.jit.DontInline;
import org.weftsim.kernel.event.PackedEvent;
import org.weftsim.kernel.event.Slot;
import org.weftsim.kernel.exec.EffectSink;
import org.weftsim.kernel.exec.Effects;
import org.weftsim.kernel.exec.EventOutput;
import org.weftsim.kernel.lp.Placement;
import org.weftsim.memory.Pool;

/**
 * Carries out the effects of one worker's events. Another worker may run a sent event at once, so
 * those leave last, when nothing can fail any more. Timers need not wait: their LPs are locked.
 */
@Contended
final class StampedEffects implements EffectSink {
  private final int id;
  private final StampedWindow window;
  private final Placement placement;
  private final Pool pool;
  private final StampedAccess access;
  private final StampedCounts counts;

  /** The last of the slots that wait to leave, each of which has the one before for its log. */
  private long unsent;

  private boolean finishesLast;

  StampedEffects(
      int id, StampedWindow window, Pool pool, StampedAccess access, StampedCounts counts) {
    this.id = id;
    this.window = window;
    this.placement = window.placement();
    this.pool = pool;
    this.access = access;
    this.counts = counts;
  }

  /**
   * Returns false if the event may be the one that ends the run. The execution has to be undone
   * then, and also if this runs out of room.
   */
  @DontInline
  boolean apply(Effects effects) {
    finishesLast = false;
    try {
      effects.applyTo(this);
      while (!finishesLast && unsent != 0) {
        publish(takeUnsent());
      }
      return !finishesLast;
    } finally {
      while (unsent != 0) {
        Slot.free(pool, takeUnsent());
      }
    }
  }

  private long takeUnsent() {
    long slot = unsent;
    unsent = Slot.log(slot);
    return slot;
  }

  private void publish(long slot) {
    int receiver = placement.workerOf(Slot.target(slot));
    counts.messages += receiver == id ? 0 : 1;
    access.execution().sent(slot);
    window.agenda(receiver).add(slot, pool);
  }

  @Override
  public boolean send(long packed) {
    int target = Slot.target(packed);
    long slot =
        PackedEvent.toSlot(pool, packed, placement.workerOf(target) != access.execution().home);
    if (Slot.has(slot, Slot.TIMER)) {
      access.execution().setTimer(target, Slot.count(slot));
      window.agendaOf(target).add(slot, pool);
    } else {
      Slot.setLog(slot, unsent);
      unsent = slot;
    }
    return true;
  }

  @Override
  public void cancel(int lp, long count) {
    long copy = window.agendaOf(lp).cancel(lp, count, access.execution().slot, pool);
    if (copy != 0) {
      access.execution().cancelled(copy);
    }
  }

  @Override
  public void finish(int lp) {
    access.execution().finished(lp);
    finishesLast |= window.agendaOf(lp).addUnfinished(-1, pool) == 0;
  }

  @Override
  public void print(EventOutput output) {
    access.execution().atCommit().print(output);
  }
}
