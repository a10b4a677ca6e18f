package org.weftsim.engine;

import java.util.IdentityHashMap;

/** Numbers objects that cannot outlive the running event, in the order in which it asks. */
public final class LocalHashes {
  /** No LP has this id, and nor has the code outside events. */
  private static final int CREATOR = -2;

  private final IdentityHashMap<Object, Integer> hashes = new IdentityHashMap<>();

  /** Creates one that has met no object. */
  public LocalHashes() {}

  /** Returns an object's hash. */
  public int of(Object value) {
    return hashes.computeIfAbsent(value, _ -> Hashes.ofObject(CREATOR, hashes.size()));
  }
}
