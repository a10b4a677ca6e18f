package org.weftsim.save;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.lang.reflect.Array;
import org.jspecify.annotations.Nullable;
import org.weftsim.engine.Container;
import org.weftsim.engine.LibraryValue;

/** The bodies of values, in a save or in a message between ranks. A place is an offset in them. */
public class SavedBytes {
  private final MemorySegment bytes;
  private final SavedTypes types;

  SavedBytes(MemorySegment bytes, SavedTypes types) {
    this.bytes = bytes;
    this.types = types;
  }

  /** Returns the type of a word that is not null. */
  public final SavedType type(long word) {
    return types.of(word);
  }

  public final long getLong(long place) {
    return bytes.get(Format.LONG, place);
  }

  public final int getInt(long place) {
    return bytes.get(Format.INT, place);
  }

  /** Returns the bits of a primitive of 1, 2, 4 or 8 bytes. */
  final long getBits(long place, int size) {
    return switch (size) {
      case Byte.BYTES -> bytes.get(ValueLayout.JAVA_BYTE, place);
      case Short.BYTES -> bytes.get(ValueLayout.JAVA_SHORT_UNALIGNED, place);
      case Integer.BYTES -> getInt(place);
      default -> getLong(place);
    };
  }

  /** Returns the bytes at a place. They are gone once the engine has given the image back. */
  public final MemorySegment slice(long place, long size) {
    return bytes.asSlice(place, size);
  }

  /** Copies the elements of the body at a place into a primitive array of their length. */
  public final void copyElements(long body, Object array) {
    if (array instanceof boolean[] flags) {
      for (int i = 0; i < flags.length; i++) {
        flags[i] = getBits(body + Bodies.ELEMENTS + i, Byte.BYTES) != 0;
      }
    } else {
      MemorySegment elements = Primitives.segment(array);
      elements.copyFrom(slice(body + Bodies.ELEMENTS, elements.byteSize()));
    }
  }

  /** Returns the elements of the body at a place, as an array of a primitive type. */
  final Object primitives(Class<?> element, long body) {
    Object array = Array.newInstance(element, getInt(body));
    copyElements(body, array);
    return array;
  }

  /** Returns the text whose body lies at a place, at one byte a character. */
  final String latin1(long body) {
    return new String((byte[]) primitives(byte.class, body), ISO_8859_1);
  }

  /** Returns the same at two bytes a character. */
  final String utf16(long body) {
    return new String((char[]) primitives(char.class, body));
  }

  /** Returns the constant of a library's enum whose body lies at a place. */
  final Object libraryConstant(long body) {
    return detail(body, types.find(latin1(body)).getEnumConstants(), "a constant that no enum has");
  }

  /** Returns the value of one of the JDK's immutable classes whose body lies at a place. */
  final Object libraryValue(long body) {
    LibraryValue kind = detail(body, LibraryValue.values(), "a kind of value that is unknown");
    try {
      return kind.parse(utf16(body), types.loader());
    } catch (RuntimeException e) {
      throw new Damage("it has a text that is no " + kind.className());
    }
  }

  /** Returns the kind of the container whose body lies at a place. */
  final Container container(long body) {
    return detail(body, Container.values(), "a kind of container that is unknown");
  }

  private <T> T detail(long body, T @Nullable [] choices, String otherwise) {
    int detail = getInt(body + Bodies.DETAIL);
    if (choices == null || detail < 0 || detail >= choices.length) {
      throw new Damage("it names " + otherwise);
    }
    return choices[detail];
  }
}
