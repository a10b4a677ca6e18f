package org.weftsim.weaver.runtime;

import java.io.Serializable;
import java.lang.reflect.Array;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.weftsim.engine.Identity;
import org.weftsim.engine.View;
import org.weftsim.jit.AlwaysInline;
import org.weftsim.memory.ChunkView;
import org.weftsim.memory.Ram;
import org.weftsim.memory.Refs;
import org.weftsim.memory.StateThread;
import org.weftsim.memory.Variables;

/**
 * What woven code holds in place of an array.
 *
 * <p>An array starts on the heap, with one handle that all its aliases share. When it is first
 * stored in state it moves into a stock, and the handle follows it. From then on the handle never
 * changes, and each read from state makes another.
 */
@SuppressWarnings("serial") // Serializable and Cloneable only because every array is.
public final class ArrayHandle implements View, ChunkView, Serializable, Cloneable {
  /** The heap copes with smaller arrays whatever the limit on memory is. */
  private static final long LARGE_BYTES = 1 << 16;

  final Codec codec;

  /** The reference to the chunk; while the array is on the heap, only its type. */
  long word;

  /** The elements, until they move. */
  @Nullable Object heap;

  ArrayHandle(Codec codec, long word, @Nullable Object heap) {
    this.codec = codec;
    this.word = word;
    this.heap = heap;
  }

  /** Returns the handle of an array that the calling code has just made. */
  public static ArrayHandle onHeap(Object storage, Codec codec, int type) {
    return new ArrayHandle(codec, Refs.immediate(type, 0), storage);
  }

  /** Returns the handle of a new array that is made in a stock because it is bound for one. */
  public static ArrayHandle inStock(int length, Codec codec, int type) {
    if (length < 0) {
      throw new NegativeArraySizeException(Integer.toString(length));
    }
    int shift = codec.arrayType(type).shift();
    checkSize(length, shift);
    return new ArrayHandle(codec, Sequences.allocate(type, length, shift), null);
  }

  /** Returns a handle for a word that was read from state. */
  @AlwaysInline
  public static @Nullable ArrayHandle of(long word, Codec codec) {
    return word == 0 ? null : new ArrayHandle(codec, word, null);
  }

  /** Returns the word to store in state, after moving the array into a stock if need be. */
  public static long store(@Nullable ArrayHandle array) {
    if (array == null) {
      return 0;
    }
    Object storage = array.heap;
    if (storage != null) {
      array.move(storage);
    }
    return array.word;
  }

  /** Throws if an array of so many elements should not be made. */
  public static void checkSize(long elements, int shift) {
    if (elements > LARGE_BYTES >> shift) {
      StateThread.checkArray(Math.min(elements, Long.MAX_VALUE >> Byte.SIZE) << shift);
    }
  }

  /** Extends a count of elements by one more dimension, without overflow. */
  public static long times(long elements, int length) {
    return length <= 0 ? elements : (long) ((double) elements * length);
  }

  /** Returns the number of elements. */
  @AlwaysInline
  public int length() {
    Object storage = heap;
    if (storage == null) {
      return Sequences.count(word);
    }
    // Until it is compiled fully, the reflective way is a native call.
    return storage instanceof Object[] elements ? elements.length : Array.getLength(storage);
  }

  /** Does what an array's {@code clone} does. */
  public ArrayHandle copy() {
    return onHeap(Copies.storage(this), codec, Refs.type(word));
  }

  ArrayType type() {
    return codec.arrayType(Refs.type(word));
  }

  /** Returns the address of an element in a stock, for the first half of a {@code +=}. */
  long augendAt(int index, int shift) {
    if (!Variables.mayHaveVersions(word)) {
      return Sequences.readAt(word, index, shift);
    }
    checkIndex(index, Sequences.count(word));
    return Variables.readAugend(word, Sequences.offset(index, shift), 1 << shift);
  }

  static void checkIndex(int index, int length) {
    if (index < 0 || index >= length) {
      throw outOfBounds(index, length);
    }
  }

  private static ArrayIndexOutOfBoundsException outOfBounds(int index, int length) {
    return new ArrayIndexOutOfBoundsException(
        "Index " + index + " out of bounds for length " + length);
  }

  private void move(Object storage) {
    if (storage instanceof Object[]) {
      Mover.store(this, codec);
    } else {
      long ref = Sequences.allocate(type().id(), Array.getLength(storage), type().shift());
      copyPrimitives(storage, ref);
      word = ref;
      heap = null;
    }
  }

  /** Copies the elements on the heap into the chunk, which is new. */
  void spill(Mover mover) {
    Object storage = Objects.requireNonNull(heap);
    if (!(storage instanceof Object[] elements)) {
      copyPrimitives(storage, word);
      return;
    }
    for (int i = 0; i < elements.length; i++) {
      if (elements[i] != null) {
        long element = mover.word(elements[i]);
        Ram.putLong(Sequences.write(word, i, 1, Sequences.WORD_SHIFT), element);
      }
    }
  }

  private void copyPrimitives(Object storage, long ref) {
    int length = Array.getLength(storage);
    int shift = type().shift();
    Ram.copyFromArray(storage, 0, Sequences.write(ref, 0, length, shift), (long) length << shift);
  }

  @Override
  public long weft$chunk() {
    return word;
  }

  @Override
  public void weft$follow(long next) {
    word = next;
  }

  /** Does what {@code ==} does. */
  @SuppressWarnings("ReferenceEquality") // Heap arrays are told apart by their storage.
  public static boolean same(@Nullable ArrayHandle a, @Nullable ArrayHandle b) {
    return a == null ? b == null : b != null && a.word == b.word && a.heap == b.heap;
  }

  @Override
  public boolean weftSameAs(Object other) {
    return equals(other);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof ArrayHandle that && same(this, that);
  }

  @Override
  public int hashCode() {
    return Identity.hashOfArray(length());
  }

  @Override
  public String toString() {
    return Identity.textOfArray(type().javaClass().getName(), length());
  }
}
