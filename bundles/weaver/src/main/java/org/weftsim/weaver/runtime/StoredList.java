package org.weftsim.weaver.runtime;

import java.util.AbstractList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.RandomAccess;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.weftsim.engine.Identity;
import org.weftsim.engine.Storable;
import org.weftsim.engine.View;
import org.weftsim.memory.PayloadBuffer;
import org.weftsim.memory.Refs;
import org.weftsim.memory.StateThread;

/** Encodes immutable lists, and is the view through which a long one is read from a stock. */
final class StoredList extends AbstractList<@Nullable Object> implements RandomAccess, View {
  private static final int LONGEST_COPIED = 8;

  /** The detail of a list like those of {@code List.of}, which throw when asked about null. */
  private static final int REJECTS_NULL = 1;

  private final Codec codec;
  private final long ref;

  private StoredList(Codec codec, long ref) {
    this.codec = codec;
    this.ref = ref;
  }

  static long encode(List<?> list, @Nullable PayloadBuffer payloads, Codec codec) {
    if (list instanceof StoredList view && Places.canShare(view.ref, payloads)) {
      return view.ref;
    }
    int length = list.size();
    int detail = rejectsNull(list) ? REJECTS_NULL : 0;
    long token = Places.openSequence(BuiltIn.LIST, length, Sequences.WORD_SHIFT, detail, payloads);
    for (int i = 0; i < length; i++) {
      Places.put(list.get(i), token, Sequences.offset(i, Sequences.WORD_SHIFT), payloads, codec);
    }
    return token;
  }

  static List<?> decode(long word, long address, Codec codec) {
    int length = Sequences.length(address);
    return Refs.isReference(word) && length > LONGEST_COPIED
        ? new StoredList(codec, word)
        : copy(address, 0, length, codec);
  }

  private static List<@Nullable Object> copy(long address, int from, int to, Codec codec) {
    Object[] elements = new Object[to - from];
    for (int i = from; i < to; i++) {
      elements[i - from] = codec.load(address + Sequences.offset(i, Sequences.WORD_SHIFT));
    }
    return Sequences.detail(address) == REJECTS_NULL
        ? List.of(elements)
        : Arrays.stream(elements).toList();
  }

  /** {@code copyOf} returns such a list itself, which spares the usual case an exception. */
  @SuppressWarnings({"ReferenceEquality", "ReturnValueIgnored"})
  private static boolean rejectsNull(List<?> list) {
    if (list instanceof StoredList view) {
      return view.rejectsNull();
    }
    for (int i = 0; i < list.size(); i++) {
      if (list.get(i) == null) {
        return false;
      }
    }
    try {
      return List.copyOf(list) == list || list.contains(null);
    } catch (NullPointerException rejected) {
      return true;
    }
  }

  private boolean rejectsNull() {
    return Sequences.detail(StateThread.read(ref)) == REJECTS_NULL;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return super.equals(other);
  }

  @Override
  public int hashCode() {
    return Identity.hashOfElements(this);
  }

  @Override
  public int size() {
    return Sequences.length(StateThread.read(ref));
  }

  @Override
  public @Nullable Object get(int index) {
    long address = StateThread.read(ref);
    ArrayHandle.checkIndex(index, Sequences.length(address));
    return codec.load(address + Sequences.offset(index, Sequences.WORD_SHIFT));
  }

  @Override
  public List<@Nullable Object> subList(int from, int to) {
    int length = super.subList(from, to).size();
    return copy(StateThread.read(ref), from, from + length, codec);
  }

  @Override
  public boolean contains(@Nullable Object element) {
    return indexOf(element) >= 0;
  }

  @Override
  public int indexOf(@Nullable Object element) {
    return super.indexOf(rejectsNull() ? Objects.requireNonNull(element) : element);
  }

  @Override
  public int lastIndexOf(@Nullable Object element) {
    return super.lastIndexOf(rejectsNull() ? Objects.requireNonNull(element) : element);
  }

  @Override
  public boolean remove(@Nullable Object element) {
    throw new UnsupportedOperationException();
  }

  @Override
  public boolean addAll(Collection<?> elements) {
    throw new UnsupportedOperationException();
  }

  @Override
  public boolean removeAll(Collection<?> elements) {
    throw new UnsupportedOperationException();
  }

  @Override
  public boolean retainAll(Collection<?> elements) {
    throw new UnsupportedOperationException();
  }

  @Override
  public boolean removeIf(Predicate<? super @Nullable Object> filter) {
    throw new UnsupportedOperationException();
  }

  @Override
  public boolean weftSameAs(Object other) {
    if (!Storable.isImmutableList(other) || ((List<?>) other).size() != size()) {
      return false;
    }
    for (int i = 0; i < size(); i++) {
      if (!Identity.same(get(i), ((List<?>) other).get(i))) {
        return false;
      }
    }
    return true;
  }
}
