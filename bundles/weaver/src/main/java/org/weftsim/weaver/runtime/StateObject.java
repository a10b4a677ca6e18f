package org.weftsim.weaver.runtime;

import org.jspecify.annotations.Nullable;
import org.weftsim.engine.Flyweight;
import org.weftsim.engine.View;
import org.weftsim.memory.ChunkView;
import org.weftsim.memory.Ram;
import org.weftsim.memory.Refs;
import org.weftsim.memory.StateThread;
import org.weftsim.memory.Variables;

/** The base of every woven class whose fields lie in a chunk. An instance is only a flyweight. */
@SuppressWarnings("IdentifierName") // The prefix keeps these apart from a model's own members.
public abstract class StateObject implements View, ChunkView {
  /** The reference to the chunk. It changes only at a cut, or in a new clone. */
  public long weft$ref;

  /** Creates an object with zeroed fields. */
  @SuppressWarnings("this-escape") // These methods are generated, and need only the reference.
  protected StateObject() {
    weft$ref = StateThread.allocate(weft$type(), weft$bytes());
    weft$flush();
  }

  /** Creates another view of an object. */
  protected StateObject(@Nullable Flyweight marker, long ref) {
    weft$ref = ref;
  }

  /** Returns the word to store in state. */
  public static long weft$word(@Nullable StateObject object) {
    return object == null ? 0 : object.weft$ref;
  }

  /** Returns the type of the chunk. */
  protected abstract int weft$type();

  /** Returns the size of the chunk. */
  protected abstract int weft$bytes();

  /** Moves into the chunk what constructors assigned before they called {@code super}. */
  protected void weft$flush() {}

  @Override
  public final long weft$chunk() {
    return weft$ref;
  }

  @Override
  public final void weft$follow(long next) {
    weft$ref = next;
  }

  @Override
  protected Object clone() throws CloneNotSupportedException {
    StateObject copy = (StateObject) super.clone();
    int bytes = weft$bytes();
    copy.weft$ref = StateThread.allocate(Refs.type(weft$ref), bytes);
    Ram.copy(Variables.readAll(weft$ref), StateThread.write(copy.weft$ref, 0, bytes), bytes);
    return copy;
  }

  @Override
  public final boolean weftSameAs(@Nullable Object other) {
    return other instanceof StateObject that && weft$ref == that.weft$ref;
  }

  @Override
  @SuppressWarnings("EqualsHashCode") // The hash is woven into the subclasses, for both engines.
  public boolean equals(@Nullable Object other) {
    return weftSameAs(other);
  }
}
