package org.weftsim.save;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;

/** Reads a range of a save from front to back, and never past its end. */
final class Cursor {
  private final MemorySegment file;
  private final long end;
  private long position;

  Cursor(MemorySegment file, long start, long end) {
    this.file = file;
    this.position = start;
    this.end = end;
  }

  long position() {
    return position;
  }

  boolean hasMore() {
    return position < end;
  }

  /** Passes over some bytes, and returns where they start. */
  long skip(long bytes) {
    Damage.unless(bytes >= 0 && bytes <= end - position, "an entry runs past its section");
    position += bytes;
    return position - bytes;
  }

  int getInt() {
    return file.get(Format.INT, skip(Integer.BYTES));
  }

  long getLong() {
    return file.get(Format.LONG, skip(Long.BYTES));
  }

  double getDouble() {
    return Double.longBitsToDouble(getLong());
  }

  byte[] getBytes() {
    int length = getInt();
    return file.asSlice(skip(length), length).toArray(ValueLayout.JAVA_BYTE);
  }

  String getText() {
    return new String(getBytes(), UTF_8);
  }

  <E extends Enum<E>> E getConstant(Class<E> type) {
    String name = getText();
    for (E constant : type.getEnumConstants()) {
      if (constant.name().equals(name)) {
        return constant;
      }
    }
    throw new Damage("it names an unknown sort or phase");
  }
}
