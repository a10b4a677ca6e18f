package org.weftsim.models.datagrid;

/** The coordinator's own array. It stays as it is until every participant is done with it. */
@SuppressWarnings(
    "ArrayRecordComponent") // An array in an event is a reference, which is the point.
record InPlaceKeys(int[] keys) implements Keys {
  @Override
  public int size() {
    return keys.length;
  }

  @Override
  public int get(int index) {
    return keys[index];
  }
}
