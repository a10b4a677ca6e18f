package org.weftsim.memory;

import java.util.function.LongConsumer;

/** The layouts of a model's types, for chunks, roots and event payloads alike. */
public interface Shapes {
  /** Returns the size in bytes of the value at an address. */
  long size(int type, long address);

  /** Returns whether a value of the type can hold {@link Refs words}. */
  boolean holdsWords(int type);

  /** Returns whether a value of the type has elements, as opposed to fields. */
  default boolean isSequence(int type) {
    return false;
  }

  /** Gives the address of each word in the value at an address. The action may rewrite the word. */
  void forEachWord(int type, long address, LongConsumer action);

  /** Returns the type's name as the modeller knows it. */
  String name(int type);
}
