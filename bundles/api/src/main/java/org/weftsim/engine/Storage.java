package org.weftsim.engine;

import org.jspecify.annotations.Nullable;

/**
 * Where one state collection keeps everything: a few header ints, a run of slots for values, and a
 * run of ints for a map's index. All start zeroed, and both runs empty. The collections check every
 * index, and never write on a read.
 */
public interface Storage {
  /** The number of header ints. */
  int HEADERS = 4;

  /** A collection that is nothing but a view of its storage. */
  interface Backed {
    /** Returns the storage. */
    Storage storage();
  }

  int header(int which);

  void setHeader(int which, int value);

  /** Returns the number of slots. */
  int capacity();

  /** Changes the number of slots, keeping those that fit; new ones hold null. */
  void resize(int capacity);

  @Nullable Object get(int slot);

  /** Stores a value, or throws {@link Refusals#notState} and changes nothing. */
  void set(int slot, @Nullable Object value);

  /** Copies slots as {@code System.arraycopy} does. */
  void move(int from, int to, int count);

  /** Replaces the index with a zeroed one. */
  void resetIndex(int length);

  int index(int at);

  void setIndex(int at, int value);

  /** Returns whether both stand for one collection. */
  boolean sameAs(Storage other);
}
