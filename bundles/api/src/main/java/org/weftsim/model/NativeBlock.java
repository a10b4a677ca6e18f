package org.weftsim.model;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A range of an LP's C memory, as {@link NativeLp#allocate} returns it. Holding or passing a block
 * does not touch its owner; reading or writing its bytes does. Each value must lie at a multiple of
 * its size, as C lays it out.
 *
 * @param start where the block starts in its owner's C memory
 * @param size its length in bytes
 */
public record NativeBlock(NativeLp<?> owner, long start, long size) {
  /** Checks that the range could lie in an LP's C memory. */
  public NativeBlock {
    Objects.requireNonNull(owner);
    Objects.checkFromIndexSize(start, size, NativeLp.MOST_BYTES);
  }

  /** Returns a part of this block. */
  public NativeBlock slice(long offset, long bytes) {
    return new NativeBlock(owner, start + Objects.checkFromIndexSize(offset, bytes, size), bytes);
  }

  /** Reads a {@code char} or an {@code int8_t}. */
  public byte getByte(long offset) {
    return (byte) get(offset, Byte.BYTES);
  }

  /** Reads an {@code int16_t}. */
  public short getShort(long offset) {
    return (short) get(offset, Short.BYTES);
  }

  /** Reads an {@code int32_t}. */
  public int getInt(long offset) {
    return (int) get(offset, Integer.BYTES);
  }

  /** Reads an {@code int64_t}. */
  public long getLong(long offset) {
    return get(offset, Long.BYTES);
  }

  /** Reads a {@code float}. */
  public float getFloat(long offset) {
    return Float.intBitsToFloat(getInt(offset));
  }

  /** Reads a {@code double}. */
  public double getDouble(long offset) {
    return Double.longBitsToDouble(getLong(offset));
  }

  /** Writes a {@code char} or an {@code int8_t}. */
  public void putByte(long offset, byte value) {
    put(offset, Byte.BYTES, value);
  }

  /** Writes an {@code int16_t}. */
  public void putShort(long offset, short value) {
    put(offset, Short.BYTES, value);
  }

  /** Writes an {@code int32_t}. */
  public void putInt(long offset, int value) {
    put(offset, Integer.BYTES, value);
  }

  /** Writes an {@code int64_t}. */
  public void putLong(long offset, long value) {
    put(offset, Long.BYTES, value);
  }

  /** Writes a {@code float}. */
  public void putFloat(long offset, float value) {
    putInt(offset, Float.floatToRawIntBits(value));
  }

  /** Writes a {@code double}. */
  public void putDouble(long offset, double value) {
    putLong(offset, Double.doubleToRawLongBits(value));
  }

  /** Writes a {@code weft_ref}, which C can follow to a block of any LP. */
  public void putReference(long offset, @Nullable NativeBlock target) {
    putLong(offset, target == null ? 0 : target.reference());
  }

  long reference() {
    return ((owner.number() + 1L) << Integer.SIZE) | start;
  }

  private long get(long offset, int bytes) {
    int at = place(offset, bytes);
    return owner.word(at / Long.BYTES) >> (at % Long.BYTES * Byte.SIZE);
  }

  private void put(long offset, int bytes, long value) {
    int at = place(offset, bytes);
    int shift = at % Long.BYTES * Byte.SIZE;
    long mask = (-1L >>> (Long.SIZE - bytes * Byte.SIZE)) << shift;
    int word = at / Long.BYTES;
    owner.setWord(word, (owner.word(word) & ~mask) | ((value << shift) & mask));
  }

  private int place(long offset, int bytes) {
    int at = (int) (start + Objects.checkFromIndexSize(offset, bytes, size));
    if (at % bytes != 0) {
      throw new IllegalArgumentException(
          "a value of " + bytes + " bytes is not aligned at offset " + offset);
    }
    return at;
  }
}
