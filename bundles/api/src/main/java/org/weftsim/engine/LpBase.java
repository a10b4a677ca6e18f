package org.weftsim.engine;

/**
 * The model API's {@code Lp}, which is its only subclass, as this package sees it. A class and not
 * an interface, since each store into state tests for it.
 *
 * @param <E> the events that it receives
 */
public abstract class LpBase<E> {
  /** For {@code Lp} alone. */
  protected LpBase() {}

  /** Returns the LP's id. */
  public abstract int id();

  /** Runs the LP's first event. */
  protected abstract void start();

  /** Runs an event. */
  protected abstract void on(E event);
}
