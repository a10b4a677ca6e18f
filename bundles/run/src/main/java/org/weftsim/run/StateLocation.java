package org.weftsim.run;

/** Where a program keeps the model's state. The weaver makes one program for each. */
public enum StateLocation {
  /** Fields stay on the Java heap. */
  HEAP("Java heap"),
  /** Fields move into stocks, in native memory. */
  STOCKS("native memory");

  private final String word;

  StateLocation(String word) {
    this.word = word;
  }

  /** Returns what users know it as. */
  public String word() {
    return word;
  }
}
