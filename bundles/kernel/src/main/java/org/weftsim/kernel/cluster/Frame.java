package org.weftsim.kernel.cluster;

import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Objects;
import org.weftsim.memory.Ram;
import org.weftsim.spi.Key;

/** Records for one rank, end to end, as they are written or read. */
final class Frame {
  private static final int FIRST_BYTES = 256;
  private static final int MOST_KEPT_BYTES = 256 << 10;
  private static final VarHandle CHAR = viewAs(char[].class);
  private static final VarHandle INT = viewAs(int[].class);
  private static final VarHandle LONG = viewAs(long[].class);

  private byte[] bytes = {};
  private int at;

  private static VarHandle viewAs(Class<?> array) {
    return MethodHandles.byteArrayViewVarHandle(array, ByteOrder.LITTLE_ENDIAN);
  }

  byte[] bytes() {
    return bytes;
  }

  /** Returns the number of bytes that have been written or read. */
  int position() {
    return at;
  }

  void clear() {
    at = 0;
    if (bytes.length > MOST_KEPT_BYTES) {
      bytes = new byte[FIRST_BYTES];
    }
  }

  void readFrom(byte[] source) {
    bytes = source;
    at = 0;
  }

  /** Returns where the next bytes go. It may replace the array, so call it before reading that. */
  private int claim(int count) {
    if (count > bytes.length - at) {
      long wanted = Math.max(FIRST_BYTES, (long) at + Math.max(count, at));
      bytes = Arrays.copyOf(bytes, Math.toIntExact(wanted));
    }
    return skip(count);
  }

  /** Passes over bytes, and returns where they start. */
  int skip(int count) {
    at += count;
    return at - count;
  }

  Frame putByte(int value) {
    int to = claim(1);
    bytes[to] = (byte) value;
    return this;
  }

  Frame putChar(int value) {
    int to = claim(Character.BYTES);
    CHAR.set(bytes, to, (char) value);
    return this;
  }

  Frame putInt(int value) {
    int to = claim(Integer.BYTES);
    INT.set(bytes, to, value);
    return this;
  }

  Frame putLong(long value) {
    int to = claim(Long.BYTES);
    LONG.set(bytes, to, value);
    return this;
  }

  Frame putDouble(double value) {
    return putLong(Double.doubleToRawLongBits(value));
  }

  Frame putKey(Key key) {
    return putDouble(key.time()).putLong(key.depth()).putInt(key.sender()).putLong(key.count());
  }

  Frame putWords(long[] words) {
    putInt(words.length);
    for (long word : words) {
      putLong(word);
    }
    return this;
  }

  Frame putBytes(byte[] source, int offset, int length) {
    int to = putInt(length).claim(length);
    System.arraycopy(source, offset, bytes, to, length);
    return this;
  }

  /** Puts bytes with no length before them. */
  void putSegment(MemorySegment source) {
    int to = claim(Math.toIntExact(source.byteSize()));
    MemorySegment.copy(source, ValueLayout.JAVA_BYTE, 0, bytes, to, (int) source.byteSize());
  }

  Frame putText(String text) {
    byte[] encoded = text.getBytes(StandardCharsets.UTF_8);
    return putBytes(encoded, 0, encoded.length);
  }

  /** Appends a length, and then so many bytes of native memory. */
  Frame putMemory(long address, long length) {
    int to = putInt(Math.toIntExact(length)).claim((int) length);
    Ram.copyToArray(address, bytes, to, length);
    return this;
  }

  int getByte() {
    return bytes[at++];
  }

  int getChar() {
    return (char) CHAR.get(bytes, skip(Character.BYTES));
  }

  int getInt() {
    return (int) INT.get(bytes, skip(Integer.BYTES));
  }

  long getLong() {
    return longAt(skip(Long.BYTES));
  }

  long longAt(int position) {
    return (long) LONG.get(bytes, position);
  }

  double getDouble() {
    return Double.longBitsToDouble(getLong());
  }

  Key getKey() {
    return new Key(getDouble(), getLong(), getInt(), getLong());
  }

  long[] getWords() {
    long[] words = new long[getInt()];
    for (int i = 0; i < words.length; i++) {
      words[i] = getLong();
    }
    return words;
  }

  byte[] getBytes() {
    int length = getInt();
    int from = skip(length);
    return Arrays.copyOfRange(bytes, from, from + length);
  }

  String getText() {
    return new String(getBytes(), StandardCharsets.UTF_8);
  }

  /** Copies what {@link #putMemory} has appended to an address. */
  void getMemory(long address) {
    int length = getInt();
    copy(skip(length), address, length);
  }

  void copy(int position, long address, int length) {
    Objects.checkFromIndexSize(position, length, bytes.length);
    Ram.copyFromArray(bytes, position, address, length);
  }
}
