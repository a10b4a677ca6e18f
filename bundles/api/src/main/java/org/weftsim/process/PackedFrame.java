package org.weftsim.process;

import org.jspecify.annotations.Nullable;

/**
 * A {@link Frame} as an immutable value, which belongs to no LP. The weaver makes a record for each
 * method that can reach {@code moveTo}.
 */
interface PackedFrame {
  /** Returns a new frame with the same locals, and no caller yet. */
  Frame unpack();

  @Nullable PackedFrame callee();
}
