package org.weftsim.save;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.lang.foreign.MemorySegment;
import java.lang.reflect.Array;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Objects;
import java.util.function.ToLongFunction;
import org.weftsim.engine.Bulk;
import org.weftsim.engine.Container;
import org.weftsim.engine.Form;
import org.weftsim.engine.Form.Sort;
import org.weftsim.engine.HeapBulk;
import org.weftsim.engine.LibraryValue;
import org.weftsim.engine.Storage;

/**
 * Spells out one object on the Java heap as the body of a value. It runs none of the model's code.
 */
public final class BodyWriter {
  private final ObjectTypes types;

  /** Creates one for the objects of a program. */
  public BodyWriter(ObjectTypes types) {
    this.types = types;
  }

  /** Returns the word of a value that fits in one, and zero for any other. */
  @SuppressWarnings("EnumOrdinal") // The type lists the constants' names in that order.
  public long immediate(Object value) {
    ObjectTypes.Type type = types.of(value);
    if (!type.form().isImmediate()) {
      return 0;
    }
    return Words.immediate(
        type.number(),
        switch (value) {
          case Enum<?> constant -> constant.ordinal();
          case Number number -> number.intValue();
          case Character letter -> letter;
          case Boolean flag -> flag ? 1 : 0;
          default -> 0;
        });
  }

  /** Returns the padded size of a body. */
  public long bytes(Object value) {
    Form form = types.of(value).form();
    return form.sort().hasFields()
        ? Words.padded(form.bytes())
        : Bodies.bytes(form.sort(), Bodies.element(form), length(value, form.sort()));
  }

  /** Writes a body, and asks for the word of each part that is not null in turn. */
  public void write(Object value, ToLongFunction<Object> words, BodySink out) {
    ObjectTypes.Type type = types.of(value);
    Sort sort = type.form().sort();
    if (sort.hasFields()) {
      writeFields(value, type, words, out);
      return;
    }
    int length = length(value, sort);
    out.putInt(length);
    out.putInt(detail(value, sort));
    if (Bodies.element(type.form()) != Bodies.WORD) {
      MemorySegment elements = elements(value, sort);
      out.put(elements);
      out.put(MemorySegment.ofArray(new byte[(int) (-elements.byteSize() & (Long.BYTES - 1))]));
      return;
    }
    types.forEachPart(value, part -> out.putLong(part == null ? 0 : words.applyAsLong(part)));
    if (sort == Sort.MAP) {
      types.contents().forEachHash(((Storage.Backed) value).storage(), out::putInt);
      if (length % 2 != 0) {
        out.putInt(0);
      }
    }
  }

  private int length(Object value, Sort sort) {
    return switch (sort) {
      case LATIN1_TEXT, UTF16_TEXT, LIBRARY_ENUM, LIBRARY_VALUE -> textOf(value).length();
      case LIST, DEQUE, MAP -> types.contents().length(((Storage.Backed) value).storage());
      case IMMUTABLE_ARRAY -> ((Bulk.Backed) value).bulk().length();
      case IMMUTABLE_LIST -> Objects.requireNonNull(Container.of(value)).parts(value).size();
      default -> Array.getLength(value);
    };
  }

  @SuppressWarnings("EnumOrdinal") // The format names these constants by their ordinals.
  private int detail(Object value, Sort sort) {
    return switch (sort) {
      case LIBRARY_ENUM -> ((Enum<?>) value).ordinal();
      case LIBRARY_VALUE -> kindOf(value).ordinal();
      case IMMUTABLE_LIST -> Container.exactly(value).ordinal();
      case LIST, DEQUE, MAP -> types.contents().detail(sort, ((Storage.Backed) value).storage());
      default -> 0;
    };
  }

  private void writeFields(
      Object value, ObjectTypes.Type type, ToLongFunction<Object> words, BodySink out) {
    ByteBuffer body = ByteBuffer.allocate((int) bytes(value)).order(ByteOrder.LITTLE_ENDIAN);
    for (int i = 0; i < type.fields().size(); i++) {
      Form.Field field = type.form().fields().get(i);
      JavaField source = type.fields().get(i);
      if (field.holdsWord()) {
        Object part = source == null ? ((ObjectTypes.Statics) value).model() : source.get(value);
        body.putLong(field.offset(), part == null ? 0 : words.applyAsLong(part));
      } else if (source != null) {
        source.copyTo(value, body.array(), field.offset());
      } else {
        switch (value) {
          case Double real -> body.putDouble(field.offset(), real);
          case Float real -> body.putFloat(field.offset(), real);
          case Integer whole -> body.putInt(field.offset(), whole);
          default -> body.putLong(field.offset(), (Long) value);
        }
      }
    }
    out.put(MemorySegment.ofArray(body.array()));
  }

  private static MemorySegment elements(Object value, Sort sort) {
    return switch (sort) {
      case LATIN1_TEXT, LIBRARY_ENUM -> MemorySegment.ofArray(textOf(value).getBytes(ISO_8859_1));
      case UTF16_TEXT, LIBRARY_VALUE -> MemorySegment.ofArray(textOf(value).toCharArray());
      case IMMUTABLE_ARRAY -> Primitives.segment(((HeapBulk) ((Bulk.Backed) value).bulk()).array());
      default -> Primitives.segment(value instanceof boolean[] flags ? bytesOf(flags) : value);
    };
  }

  private static byte[] bytesOf(boolean[] flags) {
    byte[] bytes = new byte[flags.length];
    for (int i = 0; i < flags.length; i++) {
      bytes[i] = (byte) (flags[i] ? 1 : 0);
    }
    return bytes;
  }

  private static String textOf(Object value) {
    return switch (value) {
      case String text -> text;
      case Enum<?> constant -> constant.getDeclaringClass().getName();
      default -> kindOf(value).spell(value);
    };
  }

  private static LibraryValue kindOf(Object value) {
    return Objects.requireNonNull(LibraryValue.of(value.getClass()));
  }
}
