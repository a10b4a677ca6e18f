package org.weftsim.weaver.runtime;

import org.jspecify.annotations.Nullable;
import org.weftsim.engine.Flyweight;
import org.weftsim.engine.Storage;
import org.weftsim.jit.AlwaysInline;
import org.weftsim.memory.ChunkView;
import org.weftsim.memory.Ram;
import org.weftsim.memory.StateThread;
import org.weftsim.memory.Variables;
import org.weftsim.memory.WordStorage;
import org.weftsim.model.StateDeque;
import org.weftsim.model.StateList;
import org.weftsim.model.StateMap;

/**
 * A state collection's storage in a stock.
 *
 * <pre>
 * 0 the header ints    16 the word of the slots    24 the word of the index
 * </pre>
 */
public final class StockStorage implements WordStorage, ChunkView {
  private static final int SLOTS = HEADERS * Integer.BYTES;
  private static final int INDEX = SLOTS + Long.BYTES;
  private static final int BYTES = INDEX + Long.BYTES;
  private static final int INT_SHIFT = 2;

  private final Codec codec;
  private long ref;

  StockStorage(Codec codec, long ref) {
    this.codec = codec;
    this.ref = ref;
  }

  public static Storage newStateList(Codec codec) {
    return new StockStorage(codec, StateThread.allocate(BuiltIn.STATE_LIST, BYTES));
  }

  public static Storage newStateDeque(Codec codec) {
    return new StockStorage(codec, StateThread.allocate(BuiltIn.STATE_DEQUE, BYTES));
  }

  public static Storage newStateMap(Codec codec) {
    return new StockStorage(codec, StateThread.allocate(BuiltIn.STATE_MAP, BYTES));
  }

  public static @Nullable StateList<?> viewStateList(long word, Codec codec) {
    return word == 0 ? null : new StateList<>((Flyweight) null, new StockStorage(codec, word));
  }

  public static @Nullable StateDeque<?> viewStateDeque(long word, Codec codec) {
    return word == 0 ? null : new StateDeque<>((Flyweight) null, new StockStorage(codec, word));
  }

  public static @Nullable StateMap<?, ?> viewStateMap(long word, Codec codec) {
    return word == 0 ? null : new StateMap<>((Flyweight) null, new StockStorage(codec, word));
  }

  static Layout layout(String name) {
    return Layout.fields(name, BYTES, SLOTS, INDEX);
  }

  @Override
  public long weft$chunk() {
    return ref;
  }

  @Override
  public void weft$follow(long next) {
    ref = next;
  }

  @Override
  @AlwaysInline
  public int header(int which) {
    return Ram.getInt(Variables.read(ref, (long) which * Integer.BYTES, Integer.BYTES));
  }

  @Override
  @AlwaysInline
  public void setHeader(int which, int value) {
    Ram.putInt(Variables.write(ref, (long) which * Integer.BYTES, Integer.BYTES), value);
  }

  @Override
  @AlwaysInline
  public int capacity() {
    long slots = part(SLOTS);
    return slots == 0 ? 0 : Sequences.count(slots);
  }

  @Override
  public void resize(int capacity) {
    int kept = Math.min(capacity, capacity());
    long slots = allocate(BuiltIn.SLOTS, capacity, Sequences.WORD_SHIFT);
    copy(0, slots, 0, kept);
    setPart(SLOTS, slots);
  }

  @Override
  @AlwaysInline
  public @Nullable Object get(int slot) {
    return codec.load(readAt(SLOTS, slot, Sequences.WORD_SHIFT));
  }

  @Override
  public long address(int slot) {
    return readAt(SLOTS, slot, Sequences.WORD_SHIFT);
  }

  @Override
  @AlwaysInline
  public void set(int slot, @Nullable Object value) {
    long word = codec.store(value);
    Ram.putLong(writeAt(SLOTS, slot, Sequences.WORD_SHIFT), word);
  }

  @Override
  public void move(int from, int to, int count) {
    if (count > 0) {
      ArrayHandle.checkIndex(Math.min(from, to), capacity());
      ArrayHandle.checkIndex(Math.max(from, to) + count - 1, capacity());
      copy(from, part(SLOTS), to, count);
    }
  }

  @Override
  public void resetIndex(int length) {
    setPart(INDEX, allocate(BuiltIn.INDEX, length, INT_SHIFT));
  }

  @Override
  @AlwaysInline
  public int index(int at) {
    return Ram.getInt(readAt(INDEX, at, INT_SHIFT));
  }

  @Override
  @AlwaysInline
  public void setIndex(int at, int value) {
    Ram.putInt(writeAt(INDEX, at, INT_SHIFT), value);
  }

  @Override
  public boolean sameAs(Storage other) {
    return other instanceof StockStorage that && ref == that.ref;
  }

  private static long allocate(int type, int length, int shift) {
    ArrayHandle.checkSize(length, shift);
    return length == 0 ? 0 : Sequences.allocate(type, length, shift);
  }

  private void copy(int from, long target, int to, int count) {
    if (count > 0) {
      Sequences.copy(part(SLOTS), from, target, to, count, Sequences.WORD_SHIFT);
    }
  }

  /** An index can be stale if a model's callback changes the collection that is calling it. */
  @AlwaysInline
  private long readAt(int which, int index, int shift) {
    return Sequences.readAt(partWith(which, index), index, shift);
  }

  @AlwaysInline
  private long writeAt(int which, int index, int shift) {
    return Sequences.writeAt(partWith(which, index), index, shift);
  }

  @AlwaysInline
  private long partWith(int which, int index) {
    long sequence = part(which);
    if (sequence == 0) {
      ArrayHandle.checkIndex(index, 0);
    }
    return sequence;
  }

  @AlwaysInline
  private long part(int which) {
    return Ram.getLong(Variables.read(ref, which, Long.BYTES));
  }

  private void setPart(int which, long word) {
    Ram.putLong(Variables.write(ref, which, Long.BYTES), word);
  }
}
