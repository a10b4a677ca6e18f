package org.weftsim.process;

import org.jspecify.annotations.Nullable;

/** A line in the order of arrival, linked through its waits. */
final class FifoLine extends Line {
  private @Nullable Wait first;
  private @Nullable Wait last;
  private int length;

  @Nullable Wait first() {
    return first;
  }

  int length() {
    return length;
  }

  void add(Wait wait) {
    wait.previous = last;
    if (last == null) {
      first = wait;
    } else {
      last.next = wait;
    }
    last = wait;
    length++;
  }

  void remove(Wait wait) {
    Wait before = wait.previous;
    Wait after = wait.next;
    if (before == null) {
      first = after;
    } else {
      before.next = after;
      wait.previous = null;
    }
    if (after == null) {
      last = before;
    } else {
      after.previous = before;
      wait.next = null;
    }
    length--;
  }

  void serve(Wait wait) {
    remove(wait);
    wake(wait);
  }

  void serveAll() {
    while (first != null) {
      serve(first);
    }
  }
}
