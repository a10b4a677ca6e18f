package org.weftsim.memory;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A model's record, which remembers its handle so that storing it again costs nothing. */
@SuppressWarnings("IdentifierName") // The prefix keeps these apart from a model's own members.
public interface KeptRecord {
  /** Returns the handle that it was last given, which may be stale, or zero. */
  long weft$handle();

  void weft$handle(long handle);

  int weft$type();

  /** Returns the size of its fields in a payload. */
  int weft$bytes();

  /** Gives each component that is neither a primitive, nor an LP, nor an enum constant. */
  void weft$parts(Consumer<@Nullable Object> action);
}
