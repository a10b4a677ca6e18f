package org.weftsim.kernel.cluster;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.weftsim.run.Outcome;
import org.weftsim.spi.Key;

/**
 * The right to run events at a cut, with what its holder must know of the other ranks: a key that
 * none of each one's events precedes, and how many LPs have not finished.
 */
final class Token {
  private final Key[] next;
  long unfinished;

  /** The events that may yet run. With none, the token goes to every rank, and ends the turns. */
  long budget;

  Outcome.@Nullable Reason ending;

  Token(int ranks) {
    this.next = new Key[ranks];
    Arrays.fill(next, Key.LAST);
  }

  Key next(int rank) {
    return next[rank];
  }

  void setNext(int rank, Key key) {
    next[rank] = key;
  }

  /** Returns the rank with the earliest event, leaving one out. */
  int earliestBut(int rank) {
    int earliest = rank == 0 ? 1 : 0;
    for (int other = 0; other < next.length; other++) {
      if (other != rank && next[other].compareTo(next[earliest]) < 0) {
        earliest = other;
      }
    }
    return earliest;
  }

  int earliest() {
    return earliestBut(DeliveryBarrier.NOBODY);
  }

  void write(Frame out) {
    out.putLong(unfinished).putLong(budget).putText(ending == null ? "" : ending.name());
    for (int rank = 0; budget > 0 && rank < next.length; rank++) {
      out.putKey(next[rank]);
    }
  }

  void read(Frame in) {
    unfinished = in.getLong();
    budget = in.getLong();
    String reason = in.getText();
    ending = reason.isEmpty() ? null : Outcome.Reason.valueOf(reason);
    for (int rank = 0; budget > 0 && rank < next.length; rank++) {
      next[rank] = in.getKey();
    }
  }
}
