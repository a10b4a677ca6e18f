package org.weftsim.plain;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.lang.foreign.MemorySegment;
import java.lang.reflect.Array;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Queue;
import org.jspecify.annotations.Nullable;
import org.weftsim.engine.Bulk;
import org.weftsim.engine.Form;
import org.weftsim.engine.Form.Sort;
import org.weftsim.engine.HeapBulk;
import org.weftsim.engine.Storage;
import org.weftsim.model.Lp;
import org.weftsim.model.Model;
import org.weftsim.run.ModelSchema;
import org.weftsim.save.Bodies;
import org.weftsim.save.JavaField;
import org.weftsim.save.SaveWriter;
import org.weftsim.save.SavedEvent;
import org.weftsim.save.Words;

/** Writes the objects and the pending events of a run between two events. */
final class ObjectWriter {
  private final ObjectTypes types;
  private final Owners owners;
  private final SaveWriter out;

  /** The parts that the event being written holds inline and that have a place but no bytes yet. */
  private final Queue<Object> unwritten = new ArrayDeque<>();

  private boolean inEvent;

  /** In an event's content: where the value being written starts, and where the next will. */
  private long start;

  private long end;

  ObjectWriter(ModelSchema schema, SaveWriter out) {
    this.types = new ObjectTypes(schema);
    this.owners = new Owners(types);
    this.out = out;
  }

  /** Writes everything, and returns the types. */
  List<Form> write(Model model, LpTable lps, CalendarQueue queue) {
    List<Event> events = new ArrayList<>();
    queue.forEach(events::add);
    owners.claimRoot(new ObjectTypes.Statics(model), Words.GLOBALS);
    for (int id = 0; id < lps.size(); id++) {
      owners.claimRoot(lps.get(id), id);
    }
    events.forEach(event -> owners.claimFromEvent(event.payload, event.sender));
    for (Object value : owners.name()) {
      if (value instanceof Lp<?> lp) {
        out.beginLp(owners.nameOf(lp), lps.counters(lp.id()), bytes(lp));
      } else {
        out.beginValue(owners.nameOf(value), bytes(value));
      }
      writeBody(value);
    }
    inEvent = true;
    events.forEach(this::writeEvent);
    return types.forms();
  }

  private void writeEvent(Event event) {
    out.beginEvent(
        new SavedEvent(
            event.time, event.depth, event.sender, event.count, event.target, event.isTimer),
        Long.BYTES + inlineBytes(event.payload));
    start = 0;
    end = Long.BYTES;
    out.putLong(word(event.payload, 0));
    start = Long.BYTES;
    for (Object part = unwritten.poll(); part != null; part = unwritten.poll()) {
      writeBody(part);
      start += bytes(part);
    }
  }

  private long inlineBytes(@Nullable Object value) {
    if (value == null || !isInline(types.of(value).form())) {
      return 0;
    }
    long[] sum = {bytes(value)};
    types.forEachPart(value, part -> sum[0] += inlineBytes(part));
    return sum[0];
  }

  private static boolean isInline(Form form) {
    return form.sort().isByValue() && !form.isImmediate();
  }

  /** Returns the word for a value, given the word's offset in the value that is being written. */
  @SuppressWarnings("EnumOrdinal") // The type lists the constants' names in that order.
  private long word(@Nullable Object value, long offset) {
    if (value == null) {
      return 0;
    }
    ObjectTypes.Type type = types.of(value);
    if (type.form().isImmediate()) {
      return Words.immediate(
          type.number(),
          switch (value) {
            case Enum<?> constant -> constant.ordinal();
            case Number number -> number.intValue();
            case Character letter -> letter;
            case Boolean flag -> flag ? 1 : 0;
            default -> 0;
          });
    } else if (inEvent && isInline(type.form())) {
      int distance = (int) ((end - start - offset) / Long.BYTES);
      unwritten.add(value);
      end += bytes(value);
      return Words.immediate(type.number(), distance);
    }
    return owners.nameOf(value);
  }

  private long bytes(Object value) {
    Form form = types.of(value).form();
    return form.sort().hasFields()
        ? Words.padded(form.bytes())
        : Bodies.bytes(form.sort(), Bodies.element(form), length(value));
  }

  private int length(Object value) {
    return switch (value) {
      case String text -> text.length();
      case Enum<?> constant -> constant.getDeclaringClass().getName().length();
      case Storage.Backed collection -> types.contents().length(collection.storage());
      case Bulk.Backed array -> array.bulk().length();
      case List<?> list -> list.size();
      default -> Array.getLength(value);
    };
  }

  @SuppressWarnings("EnumOrdinal") // The format names a library's constant by its ordinal.
  private void writeBody(Object value) {
    ObjectTypes.Type type = types.of(value);
    Sort sort = type.form().sort();
    if (sort.hasFields()) {
      writeFields(value, type);
      return;
    }
    out.putInt(length(value));
    out.putInt(
        switch (value) {
          case Enum<?> constant -> constant.ordinal();
          case Storage.Backed collection -> types.contents().detail(sort, collection.storage());
          case List<?> list -> rejectsNull(list) ? Bodies.REJECTS_NULL : 0;
          default -> 0;
        });
    if (Bodies.element(type.form()) != Bodies.WORD) {
      MemorySegment elements = elements(value, sort);
      out.put(elements);
      out.put(MemorySegment.ofArray(new byte[(int) (-elements.byteSize() & (Long.BYTES - 1))]));
      return;
    }
    int[] index = {0};
    types.forEachPart(value, part -> out.putLong(word(part, Bodies.slot(0, index[0]++))));
    if (sort == Sort.MAP) {
      types.contents().forEachHash(((Storage.Backed) value).storage(), out::putInt);
      if (length(value) % 2 != 0) {
        out.putInt(0);
      }
    }
  }

  private void writeFields(Object value, ObjectTypes.Type type) {
    ByteBuffer body = ByteBuffer.allocate((int) bytes(value)).order(ByteOrder.LITTLE_ENDIAN);
    for (int i = 0; i < type.fields().size(); i++) {
      Form.Field field = type.form().fields().get(i);
      JavaField source = type.fields().get(i);
      if (field.holdsWord()) {
        Object part = source == null ? ((ObjectTypes.Statics) value).model() : source.get(value);
        body.putLong(field.offset(), word(part, field.offset()));
      } else if (type.form().sort() != Sort.BOX) {
        Objects.requireNonNull(source).copyTo(value, body.array(), field.offset());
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
    return switch (value) {
      case String text ->
          sort == Sort.LATIN1_TEXT
              ? MemorySegment.ofArray(text.getBytes(ISO_8859_1))
              : MemorySegment.ofArray(text.toCharArray());
      case Enum<?> constant ->
          MemorySegment.ofArray(constant.getDeclaringClass().getName().getBytes(ISO_8859_1));
      case Bulk.Backed array -> Primitives.segment(((HeapBulk) array.bulk()).array());
      case boolean[] flags -> {
        byte[] bytes = new byte[flags.length];
        for (int i = 0; i < flags.length; i++) {
          bytes[i] = (byte) (flags[i] ? 1 : 0);
        }
        yield MemorySegment.ofArray(bytes);
      }
      default -> Primitives.segment(value);
    };
  }

  /** {@code copyOf} returns such a list itself, which spares the usual case an exception. */
  @SuppressWarnings("ReferenceEquality")
  private static boolean rejectsNull(List<?> list) {
    try {
      return list.stream().allMatch(Objects::nonNull)
          && (List.copyOf(list) == list || list.contains(null));
    } catch (NullPointerException rejected) {
      return true;
    }
  }
}
