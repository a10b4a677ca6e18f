package org.weftsim.kernel.host;

import jdk.internal.vm.annotation.Contended;
import org.weftsim.kernel.event.Slot;
import org.weftsim.memory.Parcel;
import org.weftsim.memory.Pool;
import org.weftsim.memory.Ram;
import org.weftsim.memory.WovenProgram;

/**
 * The sends of the running event. Nothing leaves until the event is over, so one that is cut short,
 * at any depth of stack, has disturbed no queue. Each letter is a header, then the payload.
 *
 * <pre>0 time    8 order    16 count    24 target    28 type    30 flags    32 payload bytes</pre>
 */
@Contended
public final class Outbox {
  private static final int ORDER = 8;
  private static final int COUNT = 16;
  private static final int TARGET = 24;
  private static final int TYPE = 28;
  private static final int FLAGS = 30;
  private static final int PAYLOAD_BYTES = 32;
  private static final int HEADER = 40;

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

  /** Begins a letter with its payload. It counts once it is sealed. */
  void pack(WovenProgram program, Object event) {
    parcel.truncate(end);
    parcel.skip(HEADER);
    int type = program.pack(event, parcel);
    Ram.putChar(parcel.address(end) + TYPE, (char) type);
  }

  void seal(double time, long order, long count, int target, int flags) {
    long letter = parcel.address(end);
    Ram.putDouble(letter, time);
    Ram.putLong(letter + ORDER, order);
    Ram.putLong(letter + COUNT, count);
    Ram.putInt(letter + TARGET, target);
    Ram.putChar(letter + FLAGS, (char) flags);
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

  public static int target(long letter) {
    return Ram.getInt(letter + TARGET);
  }

  /** Makes a letter into an event, which may be for another worker, and returns its slot. */
  public long toSlot(long letter, boolean roaming) {
    long slot =
        Slot.create(
            pool,
            roaming,
            Ram.getChar(letter + TYPE),
            Ram.getChar(letter + FLAGS),
            letter + HEADER,
            Ram.getLong(letter + PAYLOAD_BYTES));
    Slot.address(
        slot,
        Ram.getDouble(letter),
        Ram.getLong(letter + ORDER),
        Ram.getLong(letter + COUNT),
        Ram.getInt(letter + TARGET));
    return slot;
  }

  /** Gives back what a large event made it take. No event may be left to coast through. */
  public void shrink() {
    parcel.shrink();
  }
}
