package org.weftsim.kernel.timewarp;

import org.weftsim.memory.LongStack;

/**
 * The anti-messages that a worker has yet to carry out. It is a stack, so a cascade needs no
 * recursion. A token is an event, and whether it is void for good or will run again.
 */
public final class RollbackStack {
  private static final long ANNIHILATE = 1L << Integer.SIZE;

  private final LongStack tokens = new LongStack();

  public static int event(long token) {
    return (int) token;
  }

  static boolean annihilates(long token) {
    return (token & ANNIHILATE) != 0;
  }

  void annihilate(int event) {
    tokens.push(Integer.toUnsignedLong(event) | ANNIHILATE);
  }

  public void undo(int event) {
    tokens.push(Integer.toUnsignedLong(event));
  }

  public void push(long token) {
    tokens.push(token);
  }

  boolean isEmpty() {
    return tokens.isEmpty();
  }

  long pop() {
    return tokens.pop();
  }
}
