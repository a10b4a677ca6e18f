package org.weftsim.kernel.event;

import org.weftsim.memory.Pool;
import org.weftsim.memory.Ram;

/**
 * An event that has no {@link Slot} yet: a slot's head, the size of the payload, and the payload.
 * Packed events lie end to end, and may be copied. The accessors of {@link Slot} that read only the
 * head work on them too.
 */
public final class PackedEvent {
  /** The bytes before the payload. */
  public static final int HEADER = Slot.HEAD + Long.BYTES;

  /** The most bytes that {@link #copyShort} takes. */
  public static final int SHORT = HEADER + 4 * Long.BYTES;

  private static final int PAYLOAD_BYTES = Slot.HEAD;

  private PackedEvent() {}

  /** Sets the size of the payload, a multiple of 8. */
  public static void setPayloadBytes(long packed, long bytes) {
    Ram.putLong(packed + PAYLOAD_BYTES, bytes);
  }

  /** Returns the address of the payload. */
  public static long payload(long packed) {
    return packed + HEADER;
  }

  /** Returns the size of the whole packed event. */
  public static long bytes(long packed) {
    return HEADER + Ram.getLong(packed + PAYLOAD_BYTES);
  }

  /** Returns the address past a packed event. */
  public static long next(long packed) {
    return packed + bytes(packed);
  }

  /** Copies a short packed event, with no loop and no call. */
  public static void copyShort(long packed, long to, long bytes) {
    Ram.copyFour(packed, to);
    Ram.putLong(to + PAYLOAD_BYTES, bytes - HEADER);
    if (bytes > HEADER) {
      Ram.copyFour(packed + bytes - 4 * Long.BYTES, to + bytes - 4 * Long.BYTES);
    }
  }

  /** Allocates the slot of a packed event, which may be for another worker. */
  public static long toSlot(Pool pool, long packed, boolean roaming) {
    return Slot.complete(
        pool, roaming, packed, payload(packed), Ram.getLong(packed + PAYLOAD_BYTES));
  }
}
