package org.weftsim.engine;

/** A {@code @State} or model object. The weaver adds this to the topmost class of each. */
public interface ByReference {
  /** Returns the hash that the object got at its creation. */
  int weftHash();
}
