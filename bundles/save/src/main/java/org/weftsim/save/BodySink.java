package org.weftsim.save;

import java.lang.foreign.MemorySegment;

/** Where the body of a value is written. */
public interface BodySink {
  void putLong(long value);

  void putInt(int value);

  /** Puts all of a segment. */
  void put(MemorySegment source);
}
