package org.weftsim.ecs;

import java.util.ArrayList;
import java.util.List;
import org.weftsim.spi.Key;

/** Why an LP or a group runs no event, and what waits for it meanwhile. */
final class BlockedUnit {
  /**
   * The states of a blocked unit. One that has no block is free.
   *
   * <pre>
   * free      → SUSPENDED  its event needs a peer
   * SUSPENDED → free       the event ends, or a lower key undoes it
   * free      → LENT       a visit's turn comes
   * LENT      → RECALLED   a lower key needs the unit, so it asks for a restart
   * LENT, RECALLED → free  the last unblock comes, or a visit's anti-message
   * </pre>
   *
   * <p>Another thread may be writing to a stock that is lent, so only that thread's word frees it.
   */
  enum State {
    SUSPENDED,
    LENT,
    RECALLED
  }

  /** The suspended event, or the first visit. */
  final int cause;

  /** The visits that have not ended. One event may visit several members of a group. */
  final List<Integer> visits = new ArrayList<>(1);

  final Key key;
  final List<Integer> events = new ArrayList<>(0);
  final List<Long> heldRollbacks = new ArrayList<>(0);
  State state;

  /** The least key among the cause and all that waits. */
  Key least;

  BlockedUnit(State state, int cause, Key key) {
    this.state = state;
    this.cause = cause;
    this.key = key;
    this.least = key;
  }
}
