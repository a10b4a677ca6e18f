package org.weftsim.weaver.runtime;

import org.jspecify.annotations.Nullable;
import org.weftsim.memory.Parcel;
import org.weftsim.memory.Ram;
import org.weftsim.memory.Refs;
import org.weftsim.memory.StateThread;

/**
 * Where a by-value thing is put, so that one encoder serves state and events.
 *
 * <p>In state, where the parcel is null, it gets a chunk of the running owner's, and its word is a
 * reference. In a payload it follows the value that holds it, and its word is an immediate with the
 * distance from that word, so a payload can be copied anywhere. While it is being written it is
 * known by a token: the reference, or an immediate with its offset in the parcel.
 */
public final class Places {
  private static final long MOST_PARCEL_BYTES = (long) Long.BYTES << (Refs.VALUE_BITS - 1);

  private Places() {}

  /** Returns the token of zeroed room for a value. */
  public static long open(int type, long bytes, @Nullable Parcel parcel) {
    return open(type, bytes, 0, parcel);
  }

  /** The same, for a caller that will write all of the first bytes itself. */
  private static long open(int type, long bytes, long written, @Nullable Parcel parcel) {
    if (parcel == null) {
      return StateThread.allocate(type, bytes);
    }
    long offset = parcel.size();
    if (offset + bytes > MOST_PARCEL_BYTES) {
      throw new IllegalArgumentException(
          "one event may send at most 1 GiB; keep the data in state and send a reference to it");
    }
    parcel.reserve(bytes, written);
    return Refs.immediate(type, (int) (offset / Long.BYTES));
  }

  /** Returns the address at which to write part of a value, until the next one is opened. */
  public static long write(long token, long at, long bytes, @Nullable Parcel parcel) {
    return parcel == null
        ? StateThread.write(token, at, bytes)
        : parcel.address(offsetOf(token) + at);
  }

  /** Returns the address of the value whose word lies in a slot. */
  public static long find(long word, long slot) {
    return Refs.isReference(word) ? StateThread.read(word) : slot + offsetOf(word);
  }

  /** Encodes a value, and puts its word in the value that has the token. */
  public static void put(
      @Nullable Object value, long token, long at, @Nullable Parcel parcel, Codec codec) {
    long before = parcel == null ? 0 : parcel.size();
    long word = codec.encode(value, parcel);
    if (parcel != null && parcel.size() != before) {
      word = Refs.immediate(Refs.type(word), (int) ((before - offsetOf(token) - at) / Long.BYTES));
    }
    Ram.putLong(write(token, at, Long.BYTES, parcel), word);
  }

  /** Returns the token of a sequence of zeros. */
  static long openSequence(int type, int length, int shift, int detail, @Nullable Parcel parcel) {
    long token = open(type, Sequences.bytes(length, shift), parcel);
    Sequences.format(write(token, 0, Sequences.HEADER, parcel), length, detail);
    return token;
  }

  /** Returns the token of a sequence with the elements of a primitive array. */
  static long copyOf(
      Object array, int type, int length, int shift, int detail, @Nullable Parcel parcel) {
    long bytes = (long) length << shift;
    long token = open(type, Sequences.bytes(length, shift), Sequences.HEADER + bytes, parcel);
    Sequences.format(write(token, 0, Sequences.HEADER, parcel), length, detail);
    if (bytes > 0) {
      Ram.copyFromArray(array, 0, write(token, Sequences.HEADER, bytes, parcel), bytes);
    }
    return token;
  }

  /**
   * Returns whether a chunk that never changes can be stored as it is, and read with no crossing.
   */
  static boolean canShare(long ref, @Nullable Parcel parcel) {
    int owner = Refs.owner(ref);
    return parcel == null && (owner == Refs.GLOBALS || owner == StateThread.owner());
  }

  private static long offsetOf(long immediate) {
    return (long) Refs.value(immediate) * Long.BYTES;
  }
}
