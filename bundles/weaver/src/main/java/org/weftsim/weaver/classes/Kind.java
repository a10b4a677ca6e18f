package org.weftsim.weaver.classes;

/** What a model class is to Weft. */
public enum Kind {
  /** A subclass of {@code Lp}. */
  LP,
  /**
   * A {@code @State} class or a {@code Model}, and every class that shares a superclass of the
   * model's own with one: a hierarchy has one representation.
   */
  STATE,
  /** A record, which state keeps by value. */
  RECORD,
  /** An enum, or the body of one of its constants. */
  ENUM,
  /** An interface or an annotation. */
  INTERFACE,
  /**
   * Any other class whose hierarchy is woven up to {@code Object} or {@code Number}. Its objects
   * start on the Java heap, and become state when they are first stored.
   */
  MOVABLE,
  /**
   * A subclass of a library's class that is not woven. State holds none of its objects, unless they
   * are immutable exceptions.
   */
  LOCAL;

  /** Returns whether the instance fields of such a class are state from the start. */
  public boolean holdsState() {
    return this == LP || this == STATE;
  }
}
