package org.weftsim.engine;

import java.util.function.IntConsumer;
import java.util.function.IntUnaryOperator;

/**
 * Turns a collection's {@link Storage} into its elements in order and back, so that a saved run
 * does not depend on how collections are laid out. It runs none of the model's code.
 */
public interface Contents {
  /** Returns the implementation, which lives beside the collections. */
  static Contents get() {
    try {
      var constructor = Class.forName("org.weftsim.model.SlotContents").getDeclaredConstructor();
      constructor.setAccessible(true);
      return (Contents) constructor.newInstance();
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("the collections are in this bundle", e);
    }
  }

  /** Returns the number of elements, or of a map's entries. */
  int length(Storage storage);

  /** Returns a deque's own hash, and zero for the other sorts. */
  int detail(Form.Sort sort, Storage storage);

  /** Gives the slot of each element in order; for a map, that of each key and then its value's. */
  void forEachSlot(Form.Sort sort, Storage storage, IntConsumer action);

  /** Gives the hash that each of a map's keys had when it was put. */
  void forEachHash(Storage map, IntConsumer action);

  /** Readies a storage for elements, which the caller then puts in the slots from zero on. */
  void prepare(Form.Sort sort, Storage storage, int length, int detail, IntUnaryOperator hashes);
}
