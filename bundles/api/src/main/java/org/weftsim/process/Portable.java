package org.weftsim.process;

import org.jspecify.annotations.Nullable;

/**
 * A frame or another object that travels with its task, as a copy. The weaver adds this interface
 * where it can show that nothing but one task's frames ever reaches the object.
 */
@SuppressWarnings("IdentifierName") // The prefix keeps this apart from a model's own members.
interface Portable {
  /** Returns the fields as a value, which also keeps the two arguments after the luggage. */
  Packed weft$pack(Luggage luggage, @Nullable Packed next, int number);
}
