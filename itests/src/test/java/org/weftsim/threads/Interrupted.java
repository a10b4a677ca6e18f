package org.weftsim.threads;

/** What an interrupted wait throws. */
public final class Interrupted extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final transient Object reason;

  Interrupted(Object reason) {
    this.reason = reason;
  }

  public Object reason() {
    return reason;
  }
}
