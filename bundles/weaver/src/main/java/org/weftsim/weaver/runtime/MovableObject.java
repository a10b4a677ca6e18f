package org.weftsim.weaver.runtime;

import org.jspecify.annotations.Nullable;
import org.weftsim.engine.Flyweight;

/** The base of every woven unmarked class that would extend {@code Object}. */
@SuppressWarnings("IdentifierName") // The prefix keeps these apart from a model's own members.
public abstract class MovableObject implements MovableView {
  /** The reference to the chunk, or zero while the object is on the heap. */
  public long weft$ref;

  /** Creates an object on the heap. */
  protected MovableObject() {}

  /** Creates another view of an object that has moved. */
  protected MovableObject(@Nullable Flyweight marker, long ref) {
    weft$ref = ref;
  }

  /** Does what {@code ==} does. */
  @SuppressWarnings("ReferenceEquality") // An object on the heap has no other view.
  public static boolean weft$same(@Nullable MovableObject a, @Nullable MovableObject b) {
    if (a == null || b == null) {
      return a == null && b == null;
    }
    return a.weft$ref == b.weft$ref && (a.weft$ref != 0 || a == b);
  }

  /** Returns the word to store in state, after moving the object there if need be. */
  public static long weft$store(@Nullable MovableObject object, Codec codec) {
    if (object == null) {
      return 0;
    }
    return object.weft$ref != 0 ? object.weft$ref : Mover.store(object, codec);
  }

  @Override
  public final long weft$chunk() {
    return weft$ref;
  }

  @Override
  public final void weft$follow(long ref) {
    weft$ref = ref;
  }

  @Override
  public void weft$spill(Mover mover) {}

  @Override
  public void weft$clear() {}

  @Override
  public void weft$load() {}

  @Override
  protected Object clone() throws CloneNotSupportedException {
    MovableObject copy = (MovableObject) super.clone();
    if (weft$ref != 0) {
      copy.weft$load();
      copy.weft$ref = 0;
    }
    return copy;
  }

  @Override
  public final boolean weftSameAs(@Nullable Object other) {
    return other instanceof MovableObject that && weft$same(this, that);
  }

  @Override
  @SuppressWarnings("EqualsHashCode") // The hash is woven into the subclasses, for both engines.
  public boolean equals(@Nullable Object other) {
    return weftSameAs(other);
  }
}
