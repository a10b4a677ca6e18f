package org.weftsim.engine;

/**
 * Takes an engine's thread out of model code. The engine keeps the reason, and woven handlers throw
 * it on, so no {@code catch} or {@code finally} in a model can stop it.
 */
public final class Unwind extends Error {
  private static final long serialVersionUID = 1;

  /** Creates one without a stack trace, which makes it cheap. */
  public Unwind() {
    super(null, null, false, false);
  }
}
