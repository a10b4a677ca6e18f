package org.weftsim.model;

import java.util.ConcurrentModificationException;
import org.weftsim.engine.Storage;

/** Names the header ints of a collection's storage. */
final class Header {
  static final int SIZE = 0;

  /** Counts structural changes, for iterators; it is state, because every view must see it. */
  static final int STAMP = 1;

  /** A deque's count of removals at the front less additions there, for its iterators. */
  static final int FRONT = STAMP;

  /** A deque's first slot, or a map's first live entry. */
  static final int FIRST = 2;

  /** A map's count of entries, the removed ones included. */
  static final int USED = 3;

  /** A deque's hash. */
  static final int HASH = 3;

  private Header() {}

  static void changeSize(Storage storage, int size) {
    storage.setHeader(SIZE, size);
    storage.setHeader(STAMP, storage.header(STAMP) + 1);
  }

  static void expectStamp(Storage storage, int stamp) {
    if (storage.header(STAMP) != stamp) {
      throw new ConcurrentModificationException();
    }
  }
}
