package org.weftsim.models.datagrid;

import org.weftsim.model.ImmutableIntArray;

/** A copy of the coordinator's array, which travels in the request and stays with its receiver. */
record MessageKeys(ImmutableIntArray keys) implements Keys {
  @Override
  public int size() {
    return keys.length();
  }

  @Override
  public int get(int index) {
    return keys.get(index);
  }
}
