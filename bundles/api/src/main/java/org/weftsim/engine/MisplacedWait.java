package org.weftsim.engine;

/** Where a wait cannot be, worded once for the verifier and for the run. */
public enum MisplacedWait {
  OUTSIDE_TASK("a wait outside a task; run the code that waits with spawn(() -> ...)"),
  IN_CONSTRUCTOR(
      "a wait in a constructor or an initializer; wait before new, or in a method that is called"
          + " after it"),
  UNDER_LIBRARY(
      "a wait in code that the JDK or a library calls, whose frames cannot be saved; use a for"
          + " loop, or call that code directly");

  private final String text;

  MisplacedWait(String text) {
    this.text = text;
  }

  /** Returns "what; the fix". */
  public String text() {
    return text;
  }
}
