package org.weftsim.weaver.runtime;

import org.jspecify.annotations.Nullable;
import org.weftsim.engine.Flyweight;
import org.weftsim.memory.Refs;
import org.weftsim.model.Lp;

/** The base of every woven LP class. An instance is only a flyweight for the root of a stock. */
@SuppressWarnings("IdentifierName") // The prefix keeps these apart from a model's own members.
public abstract class LpObject<E> extends Lp<E> {
  /** The reference to the root. */
  public final long weft$ref;

  /** Creates the next LP, with zeroed fields. */
  @SuppressWarnings("this-escape") // These methods are generated, and need only the reference.
  protected LpObject() {
    weft$ref = Refs.root(id(), weft$type());
    weft$flush();
  }

  /** Creates another view of an LP. */
  protected LpObject(@Nullable Flyweight marker, long ref) {
    super(marker, Refs.owner(ref));
    weft$ref = ref;
  }

  /** Returns the word to store in state. */
  public static long weft$word(@Nullable LpObject<?> lp) {
    return lp == null ? 0 : lp.weft$ref;
  }

  /** Returns the type of the root. */
  protected abstract int weft$type();

  /** Moves into the root what constructors assigned before they called {@code super}. */
  protected void weft$flush() {}
}
