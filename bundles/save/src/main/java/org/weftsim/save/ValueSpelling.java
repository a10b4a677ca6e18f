package org.weftsim.save;

import java.lang.foreign.MemorySegment;
import java.util.PrimitiveIterator;
import java.util.function.LongConsumer;
import java.util.function.LongFunction;
import java.util.function.ToLongFunction;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import org.weftsim.run.ModelSchema;

/**
 * Spells out the immutable values of a run in stocks, for a save or for another rank. A value's
 * name is its handle. A small leaf inside another value has none, and is named as it is met.
 */
public final class ValueSpelling {
  /** Takes values. */
  public interface Target {
    /** Begins a value, and returns where its body goes. */
    BodySink begin(long name, long bodyBytes);
  }

  private final int rank;
  private final ModelSchema schema;
  private final ToLongFunction<Object> words;
  private final ObjectTypes types;
  private final BodyWriter writer;
  private final BodyReader reader;
  private @Nullable SavedTypes ownTypes;
  private int leaves;

  /** Takes what gives the word of anything in state, or zero for a small leaf. */
  public ValueSpelling(ModelSchema schema, ToLongFunction<Object> words) {
    this(schema, words, 0);
  }

  /** The same for one of the ranks that write a save together. */
  public ValueSpelling(ModelSchema schema, ToLongFunction<Object> words, int rank) {
    this.rank = rank;
    this.schema = schema;
    this.words = words;
    this.types = new ObjectTypes(schema);
    this.writer = new BodyWriter(types);
    this.reader = new BodyReader(schema.loader());
  }

  /** Returns the type that a value's name has. */
  public int typeOf(Object value) {
    return types.of(value).number();
  }

  /** Gives the word of each part of a value that has one. */
  public void forEachWord(Object value, LongConsumer action) {
    types.forEachPart(value, part -> action.accept(part == null ? 0 : words.applyAsLong(part)));
  }

  /** Writes a value's small leaves, and then the value. */
  public void write(long name, Object value, Target target) {
    LongStream.Builder parts = LongStream.builder();
    types.forEachPart(
        value,
        part -> {
          if (part != null) {
            parts.add(nameOf(part, target));
          }
        });
    PrimitiveIterator.OfLong names = parts.build().iterator();
    writer.write(value, _ -> names.nextLong(), target.begin(name, writer.bytes(value)));
  }

  private long nameOf(Object part, Target target) {
    long name = words.applyAsLong(part);
    if (name == 0) {
      name = Words.unowned(rank, typeOf(part), leaves++);
      write(name, part, target);
    }
    return name;
  }

  /** Returns whether a name is one that a small leaf got for a single use. */
  public static boolean isLeaf(long name) {
    return name == Words.unowned(Words.type(name), Words.value(name));
  }

  /** Makes a value from a body that the same program wrote, given what each word stands for. */
  public Object read(long name, MemorySegment body, LongFunction<@Nullable Object> parts) {
    if (ownTypes == null) {
      ownTypes = new SavedTypes(schema.forms(), schema);
    }
    SavedBytes in = new SavedBytes(body, ownTypes);
    return reader.make(in, in.type(name), 0, slot -> parts.apply(in.getLong(slot)));
  }
}
