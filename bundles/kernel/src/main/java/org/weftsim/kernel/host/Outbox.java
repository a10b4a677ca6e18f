package org.weftsim.kernel.host;

import jdk.internal.vm.annotation.Contended;
import org.weftsim.kernel.event.Slot;
import org.weftsim.memory.Parcel;
import org.weftsim.memory.Pool;
import org.weftsim.memory.Ram;
import org.weftsim.memory.WovenProgram;

/**
 * The sends of the running event. Nothing leaves until the event is over, so one that is cut short,
 * at any depth of stack, has disturbed no queue. Each letter is the draft of a slot's head, the
 * size of the payload, and the payload.
 */
@Contended
public final class Outbox {
  private static final int PAYLOAD_BYTES = Slot.HEAD;
  private static final int HEADER = PAYLOAD_BYTES + Long.BYTES;

  private final Pool pool;
  private final Parcel parcel;

  /** The end of the last whole letter. A send that failed may have left bytes beyond it. */
  private long end;

  Outbox(Pool pool) {
    this.pool = pool;
    this.parcel = new Parcel(pool);
  }

  void clear() {
    end = 0;
  }

  /**
   * Begins a letter with its payload, and returns the type of that. It counts once it is sealed.
   */
  int pack(WovenProgram program, Object event) {
    parcel.truncate(end);
    parcel.skip(HEADER);
    return program.pack(event, parcel);
  }

  void seal(double time, long order, long count, int target, int type, int flags) {
    long letter = parcel.address(end);
    Slot.draft(letter, time, order, count, target, type, flags);
    Ram.putLong(letter + PAYLOAD_BYTES, parcel.size() - end - HEADER);
    end = parcel.size();
  }

  /** Returns the address of the first letter. */
  public long first() {
    return parcel.address(0);
  }

  /** Returns the address past the last letter. */
  public long end() {
    return parcel.address(end);
  }

  /** Returns the address past a letter. */
  public static long next(long letter) {
    return letter + HEADER + Ram.getLong(letter + PAYLOAD_BYTES);
  }

  public static double time(long letter) {
    return Slot.time(letter);
  }

  public static boolean isTimer(long letter) {
    return Slot.has(letter, Slot.TIMER);
  }

  public static int target(long letter) {
    return Slot.target(letter);
  }

  /** Makes a letter into an event, which may be for another worker, and returns its slot. */
  public long toSlot(long letter, boolean roaming) {
    return Slot.complete(
        pool, roaming, letter, letter + HEADER, Ram.getLong(letter + PAYLOAD_BYTES));
  }

  /** Gives back what a large event made it take. No event may be left to coast through. */
  public void shrink() {
    parcel.shrink();
  }
}
