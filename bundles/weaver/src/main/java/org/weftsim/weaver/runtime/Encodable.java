package org.weftsim.weaver.runtime;

import org.jspecify.annotations.Nullable;
import org.weftsim.memory.PayloadBuffer;

/** A model's record or enum. The weaver adds this interface and its method. */
@SuppressWarnings("IdentifierName") // The prefix keeps it apart from a model's own members.
public interface Encodable {
  /** Writes the value to one of the {@link Places}, if it needs room, and returns its token. */
  long weft$encode(@Nullable PayloadBuffer payloads);
}
