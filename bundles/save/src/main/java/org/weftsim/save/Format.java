package org.weftsim.save;

import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.lang.foreign.ValueLayout;
import java.nio.ByteBuffer;

/** The constants of the file's frame. Files that users keep hold them, so none may change. */
final class Format {
  /** The version that this release writes, and the latest that it reads. */
  static final int VERSION = 2;

  /** A transfer that strips the high bit or changes line ends spoils these bytes. */
  static final long MAGIC = bytesOf("\u0089WEFT\r\n\u001a").getLong();

  /** The magic, the version and their checksum. */
  static final int PREAMBLE = 16;

  /** A section's tag, its first and last owner, and its length. */
  static final int SECTION_HEAD = 20;

  static final int MODEL = tag("MODL");
  static final int RUN = tag("RUN ");
  static final int TYPES = tag("TYPE");
  static final int VALUES = tag("VALS");
  static final int EVENTS = tag("EVTS");
  static final int END = tag("END ");
  static final int MATH = tag("math");
  static final int TABLES = tag("tabl");

  /** An event's key, target, flag and size. */
  static final int EVENT_HEAD = 48;

  static final ValueLayout.OfLong LONG = ValueLayout.JAVA_LONG_UNALIGNED.withOrder(LITTLE_ENDIAN);
  static final ValueLayout.OfInt INT = ValueLayout.JAVA_INT_UNALIGNED.withOrder(LITTLE_ENDIAN);

  private Format() {}

  /** Returns whether a reader may pass over a section that it does not know. */
  static boolean isOptional(int tag) {
    return (byte) tag >= 'a' && (byte) tag <= 'z';
  }

  private static int tag(String letters) {
    return bytesOf(letters).getInt();
  }

  private static ByteBuffer bytesOf(String letters) {
    return ByteBuffer.wrap(letters.getBytes(ISO_8859_1)).order(LITTLE_ENDIAN);
  }
}
