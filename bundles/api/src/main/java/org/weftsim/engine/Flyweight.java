package org.weftsim.engine;

/** Tells a constructor that makes a view of existing state from the model's own. Always null. */
public final class Flyweight {
  private Flyweight() {}
}
