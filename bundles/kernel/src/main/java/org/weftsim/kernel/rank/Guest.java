package org.weftsim.kernel.rank;

import org.weftsim.kernel.event.Slot;
import org.weftsim.kernel.worker.Traces;
import org.weftsim.spi.Key;

/** The visit of another rank's event to an LP of this one. */
final class Guest {
  final int rank;
  final int ticket;
  final int lp;
  final Key key;

  /** Tells it from other holders of the ticket. */
  final int incarnation;

  /** What the event was about to touch. */
  final Want want;

  final Traces traces = new Traces();

  Guest(int rank, int ticket, long visit, int incarnation, Want want) {
    this.rank = rank;
    this.ticket = ticket;
    this.lp = Slot.target(visit);
    this.key = Slot.key(visit);
    this.incarnation = incarnation;
    this.want = want;
  }
}
