package org.weftsim.kernel.worker;

import org.weftsim.memory.LongStack;

/**
 * The undoings that a worker has yet to carry out. It is a stack, so a cascade needs no recursion.
 * A token is an event, and whether it is void for good or will run again.
 */
final class Cascade {
  private static final long ANNIHILATE = 1L << Integer.SIZE;

  private final LongStack tokens = new LongStack();

  static int event(long token) {
    return (int) token;
  }

  static boolean annihilates(long token) {
    return (token & ANNIHILATE) != 0;
  }

  void annihilate(int event) {
    tokens.push(Integer.toUnsignedLong(event) | ANNIHILATE);
  }

  void undo(int event) {
    tokens.push(Integer.toUnsignedLong(event));
  }

  void push(long token) {
    tokens.push(token);
  }

  boolean isEmpty() {
    return tokens.isEmpty();
  }

  long pop() {
    return tokens.pop();
  }
}
