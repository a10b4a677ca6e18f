package org.weftsim.weaver.runtime;

import org.weftsim.memory.KeptRecord;

/** A record with components, which a payload holds field by field. */
@SuppressWarnings("IdentifierName") // The prefix keeps these apart from a model's own members.
public interface PackedRecord extends KeptRecord {
  /** Writes the fields to zeroed room in a payload. */
  void weft$pack(long address);
}
