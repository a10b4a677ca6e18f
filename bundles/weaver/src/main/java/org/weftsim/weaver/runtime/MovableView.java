package org.weftsim.weaver.runtime;

import org.weftsim.engine.View;
import org.weftsim.memory.ChunkView;

/**
 * A woven object of an unmarked class. While its reference is zero it is an ordinary object, which
 * all its aliases share. Once it has moved into a chunk it is a flyweight, and each read from state
 * makes another.
 */
@SuppressWarnings("IdentifierName") // The prefix keeps these apart from a model's own members.
public interface MovableView extends ChunkView, View {
  int weft$type();

  int weft$bytes();

  /** Copies the JVM's fields into the chunk, which is new and the running owner's. */
  void weft$spill(Mover mover);

  /** Lets go of what the JVM's fields refer to. */
  void weft$clear();

  /** Copies the chunk into the JVM's fields. */
  void weft$load();
}
