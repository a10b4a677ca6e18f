package org.weftsim.model;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.weftsim.engine.Flyweight;
import org.weftsim.engine.HeapStorage;
import org.weftsim.engine.Storage;

/**
 * A list that state may hold, with the costs and the behaviour of {@link ArrayList}.
 *
 * @param <E> anything that state may hold, null included
 */
public final class StateList<E> extends SlotList<E> implements List<E>, Storage.Backed {
  /** Creates an empty list. */
  public StateList() {
    super(new HeapStorage());
  }

  /** Creates a list of the given elements. */
  public StateList(Collection<? extends E> elements) {
    this(elements, new HeapStorage());
  }

  /** For woven code only: a new list in fresh storage. */
  public StateList(Storage fresh) {
    super(fresh);
  }

  /** For woven code only: a new list in fresh storage. */
  public StateList(Collection<? extends E> elements, Storage fresh) {
    super(fresh);
    addAll(elements);
  }

  /** For woven code only: another view of an existing list. */
  public StateList(@Nullable Flyweight marker, Storage existing) {
    super(existing);
  }

  @Override
  public int size() {
    return slots.header(Header.SIZE);
  }

  /** For woven code only. */
  @Override
  public Storage storage() {
    return slots;
  }

  @Override
  int offset() {
    return 0;
  }

  @Override
  void resized(int change) {}
}
