package org.weftsim.process;

/** Refuses bad arguments where the model gives them, so that a failure has its line. */
final class Checks {
  private Checks() {}

  static double delay(double delay) {
    if (!(delay >= 0)) {
      throw new IllegalArgumentException(
          "the delay is " + delay + "; a task cannot go into the past, so use zero or more");
    }
    return delay;
  }

  static void patience(double patience) {
    if (!(patience >= 0)) {
      throw new IllegalArgumentException("the patience is " + patience + "; use zero or more");
    }
  }

  static int atLeast(int least, int number, String what) {
    if (number < least) {
      throw new IllegalArgumentException(what + " is " + number + "; use " + least + " or more");
    }
    return number;
  }
}
