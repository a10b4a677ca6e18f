package org.weftsim.weaver.runtime;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import org.jspecify.annotations.Nullable;
import org.weftsim.memory.PayloadBuffer;
import org.weftsim.memory.Ram;

/** Encodes strings, at one byte a character where that loses nothing, and the JDK's own enums. */
final class Texts {

  private Texts() {}

  static long encode(String text, @Nullable PayloadBuffer payloads) {
    int length = text.length();
    byte[] stored = Ram.bytesOf(text);
    return stored.length == length
        ? Places.copyOf(stored, BuiltIn.NARROW_STRING, length, 0, 0, payloads)
        : Places.copyOf(stored, BuiltIn.WIDE_STRING, length, 1, 0, payloads);
  }

  static String decodeNarrow(long address) {
    int length = Sequences.length(address);
    return Ram.getNarrowString(address + Sequences.HEADER, length);
  }

  static String decodeWide(long address) {
    char[] chars = new char[Sequences.length(address)];
    Ram.copyToArray(address + Sequences.HEADER, chars, 0, (long) chars.length * Character.BYTES);
    return new String(chars);
  }

  /** The weaver cannot list these classes, so each constant carries its class's name. */
  @SuppressWarnings("EnumOrdinal") // It only ever indexes the constants of the same class.
  static long encodeLibraryEnum(Enum<?> constant, @Nullable PayloadBuffer payloads) {
    byte[] name = constant.getDeclaringClass().getName().getBytes(ISO_8859_1);
    return Places.copyOf(name, BuiltIn.LIBRARY_ENUM, name.length, 0, constant.ordinal(), payloads);
  }

  static Object decodeLibraryEnum(long address, Codec codec) {
    return codec.constantsOf(decodeNarrow(address))[Sequences.detail(address)];
  }
}
