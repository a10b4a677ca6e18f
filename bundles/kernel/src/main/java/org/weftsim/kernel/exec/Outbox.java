package org.weftsim.kernel.exec;

import jdk.internal.vm.annotation.Contended;
import org.weftsim.kernel.event.PackedEvent;
import org.weftsim.kernel.event.Slot;
import org.weftsim.memory.PayloadBuffer;
import org.weftsim.memory.Pool;
import org.weftsim.memory.WovenProgram;

/**
 * The sends of the running event, as {@link PackedEvent packed events}. Nothing leaves until the
 * event is over, so one that is cut short, at any depth of stack, has disturbed no queue.
 */
@Contended
public final class Outbox {
  private static final long MOST_KEPT_BYTES = 2 << 10;

  private final PayloadBuffer buffer;

  /** The end of the last whole packed event. A send that failed may have left bytes beyond it. */
  private long end;

  private long kept;
  private double urgentBefore;
  private boolean urgent;

  Outbox(Pool pool) {
    this.buffer = new PayloadBuffer(pool);
  }

  /** Forgets the sends that have not been kept. */
  void clear() {
    end = kept;
  }

  /**
   * Keeps the sends beyond the start of the next event, and returns whether they can wait: they are
   * few, and none is urgent.
   */
  public boolean keep() {
    kept = end;
    return !urgent && end < MOST_KEPT_BYTES;
  }

  /** Forgets all sends. From now on, one that is due before the given time is urgent. */
  public void empty(double time) {
    end = 0;
    kept = 0;
    urgent = false;
    urgentBefore = time;
  }

  /**
   * Begins a packed event with its payload, and returns the type of that. It counts once it is
   * sealed.
   */
  int pack(WovenProgram program, Object event) {
    buffer.truncate(end);
    buffer.skip(PackedEvent.HEADER);
    return program.pack(event, buffer);
  }

  void seal(double time, long order, long count, int target, int type, int flags) {
    long packed = buffer.address(end);
    Slot.draft(packed, time, order, count, target, type, flags);
    PackedEvent.setPayloadBytes(packed, buffer.size() - end - PackedEvent.HEADER);
    end = buffer.size();
    if (time < urgentBefore) {
      urgent = true;
    }
  }

  /** Returns the address of the first packed event. */
  public long first() {
    return buffer.address(0);
  }

  /** Returns the address past the last packed event. */
  public long end() {
    return buffer.address(end);
  }

  /** Gives back what a large event made it take. No event may be left to coast through. */
  public void shrink() {
    buffer.shrink();
  }
}
