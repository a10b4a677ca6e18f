package org.weftsim.engine;

/** One of possibly many Java objects that stand for the same thing in a stock. */
public interface View {
  /** Returns what {@code ==} would say of the things themselves. */
  boolean weftSameAs(Object other);
}
