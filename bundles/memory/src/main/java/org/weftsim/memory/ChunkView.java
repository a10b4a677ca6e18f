package org.weftsim.memory;

/** A Java object that stands for a chunk. One that an immutable value holds outlives its event. */
@SuppressWarnings("IdentifierName") // The prefix keeps these apart from a model's own members.
public interface ChunkView {
  /** Returns the reference to the chunk. */
  long weft$chunk();

  /** Takes the reference that the chunk has from now on. */
  void weft$follow(long ref);
}
