package org.weftsim.weaver.runtime;

import org.jspecify.annotations.Nullable;
import org.weftsim.memory.PayloadBuffer;
import org.weftsim.memory.Ram;
import org.weftsim.memory.Refs;
import org.weftsim.memory.StateThread;

/**
 * Where a by-value thing is put, so that one encoder serves state and events.
 *
 * <p>In state, where the payload buffer is null, it gets a chunk of the running owner's, and its
 * word is a reference. In a payload it follows the value that holds it, and its word is an
 * immediate with the distance from that word, so a payload can be copied anywhere. While it is
 * being written it is known by a token: the reference, or an immediate with its offset in the
 * payload buffer.
 */
public final class Places {
  private static final long MOST_PAYLOADS_BYTES = (long) Long.BYTES << (Refs.VALUE_BITS - 1);

  private Places() {}

  /** Returns the token of zeroed room for a value. */
  public static long open(int type, long bytes, @Nullable PayloadBuffer payloads) {
    return open(type, bytes, 0, payloads);
  }

  /** The same, for a caller that will write all of the first bytes itself. */
  private static long open(int type, long bytes, long written, @Nullable PayloadBuffer payloads) {
    if (payloads == null) {
      return StateThread.allocate(type, bytes);
    }
    long offset = payloads.size();
    if (offset + bytes > MOST_PAYLOADS_BYTES) {
      throw new IllegalArgumentException(
          "one event may send at most 1 GiB; keep the data in state and send a reference to it");
    }
    payloads.reserve(bytes, written);
    return Refs.immediate(type, (int) (offset / Long.BYTES));
  }

  /** Returns the address at which to write part of a value, until the next one is opened. */
  public static long write(long token, long at, long bytes, @Nullable PayloadBuffer payloads) {
    return payloads == null
        ? StateThread.write(token, at, bytes)
        : payloads.address(offsetOf(token) + at);
  }

  /** Returns the address of the value whose word lies in a slot. */
  public static long find(long word, long slot) {
    return Refs.isReference(word) ? StateThread.read(word) : slot + offsetOf(word);
  }

  /** Encodes a value, and puts its word in the value that has the token. */
  public static void put(
      @Nullable Object value, long token, long at, @Nullable PayloadBuffer payloads, Codec codec) {
    long before = payloads == null ? 0 : payloads.size();
    long word = codec.encode(value, payloads);
    if (payloads != null && payloads.size() != before) {
      word = Refs.immediate(Refs.type(word), (int) ((before - offsetOf(token) - at) / Long.BYTES));
    }
    Ram.putLong(write(token, at, Long.BYTES, payloads), word);
  }

  /** Returns the token of a sequence of zeros. */
  static long openSequence(
      int type, int length, int shift, int detail, @Nullable PayloadBuffer payloads) {
    long token = open(type, Sequences.bytes(length, shift), payloads);
    Sequences.format(write(token, 0, Sequences.HEADER, payloads), length, detail);
    return token;
  }

  /** Returns the token of a sequence with the elements of a primitive array. */
  static long copyOf(
      Object array, int type, int length, int shift, int detail, @Nullable PayloadBuffer payloads) {
    long bytes = (long) length << shift;
    long token = open(type, Sequences.bytes(length, shift), Sequences.HEADER + bytes, payloads);
    Sequences.format(write(token, 0, Sequences.HEADER, payloads), length, detail);
    if (bytes > 0) {
      Ram.copyFromArray(array, 0, write(token, Sequences.HEADER, bytes, payloads), bytes);
    }
    return token;
  }

  /**
   * Returns whether a chunk that never changes can be stored as it is, and read with no crossing.
   */
  static boolean canShare(long ref, @Nullable PayloadBuffer payloads) {
    int owner = Refs.owner(ref);
    return payloads == null && (owner == Refs.GLOBALS || owner == StateThread.owner());
  }

  private static long offsetOf(long immediate) {
    return (long) Refs.value(immediate) * Long.BYTES;
  }
}
