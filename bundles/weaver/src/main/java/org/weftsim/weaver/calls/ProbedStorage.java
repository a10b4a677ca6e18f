package org.weftsim.weaver.calls;

import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.weftsim.engine.HeapStorage;
import org.weftsim.engine.Probe;
import org.weftsim.engine.Probe.Access;
import org.weftsim.engine.Storage;

/** The storage of the API's collections, whose code is not woven, in a program with probes. */
final class ProbedStorage implements Storage {
  private static final List<String> HEADER_FIELDS =
      IntStream.range(0, HEADERS).mapToObj(which -> ".header" + which).toList();
  private static final String CAPACITY = ".capacity";

  /** About the instructions that a collection spends around each access. */
  private static final int STEPS = 10;

  private final HeapStorage heap = new HeapStorage();

  @Override
  public int header(int which) {
    field(HEADER_FIELDS.get(which), Access.READ);
    return heap.header(which);
  }

  @Override
  public void setHeader(int which, int value) {
    field(HEADER_FIELDS.get(which), Access.WRITE);
    heap.setHeader(which, value);
  }

  @Override
  public int capacity() {
    field(CAPACITY, Access.READ);
    return heap.capacity();
  }

  @Override
  public void resize(int capacity) {
    field(CAPACITY, Access.WRITE);
    heap.resize(capacity);
  }

  @Override
  public @Nullable Object get(int slot) {
    Object value = heap.get(slot);
    if (Probes.current() != null) {
      Probes.loaded(this, slot, value);
    }
    return value;
  }

  @Override
  public void set(int slot, @Nullable Object value) {
    heap.set(slot, Probes.current() == null ? value : Probes.storing(value, this, slot));
  }

  @Override
  public void move(int from, int to, int count) {
    Probes.element(this, Probe.ALL, Access.WRITE);
    heap.move(from, to, count);
  }

  // A map's index changes only along with its size, which every look-up reads.

  @Override
  public void resetIndex(int length) {
    heap.resetIndex(length);
  }

  @Override
  public int index(int at) {
    return heap.index(at);
  }

  @Override
  public void setIndex(int at, int value) {
    heap.setIndex(at, value);
  }

  @Override
  @SuppressWarnings("ReferenceEquality") // On the heap a collection has one storage object.
  public boolean sameAs(Storage other) {
    return this == other;
  }

  private void field(String name, Access access) {
    Probe probe = Probes.current();
    if (probe != null) {
      probe.steps(STEPS);
      probe.field(this, name, access);
    }
  }
}
