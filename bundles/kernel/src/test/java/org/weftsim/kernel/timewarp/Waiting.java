package org.weftsim.kernel.timewarp;

/** Stands for a worker that waits for anti-messages, in the tests of other packages. */
public final class Waiting {
  private Waiting() {}

  /** Returns whether there is none, and else makes known that somebody waits. */
  public static boolean isOver(AntiMessageCount antiMessages) {
    return antiMessages.areOver();
  }
}
