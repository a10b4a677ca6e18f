package org.weftsim.memory;

import org.weftsim.engine.Storage;

/** A collection's storage in a stock. */
public interface WordStorage extends Storage {
  /** Returns the address of a slot's word, until the next allocation. */
  long address(int slot);
}
