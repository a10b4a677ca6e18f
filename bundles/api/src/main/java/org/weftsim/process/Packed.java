package org.weftsim.process;

import org.jspecify.annotations.Nullable;

/** A {@link Portable} as an immutable value, which belongs to no LP. The weaver makes these. */
interface Packed {
  /** Returns a new object with the same fields. */
  Object unpack(Luggage luggage);

  /** Returns the callee of a frame. */
  @Nullable Packed next();

  /** Returns what tells an object from the others of its trip, since equal values are the same. */
  int number();
}
