package org.weftsim.kernel.cluster;

import org.weftsim.kernel.crossstate.PeerWriteLog;
import org.weftsim.kernel.event.Slot;
import org.weftsim.spi.Key;

/** The visit of another rank's event to an LP of this one. */
final class RemoteVisit {
  final int rank;
  final int ticket;
  final int lp;
  final Key key;

  /** Tells it from other holders of the ticket. */
  final int incarnation;

  /** What the event was about to touch. */
  final PageRequest wanted;

  final PeerWriteLog writeLog = new PeerWriteLog();

  RemoteVisit(int rank, int ticket, long visit, int incarnation, PageRequest wanted) {
    this.rank = rank;
    this.ticket = ticket;
    this.lp = Slot.target(visit);
    this.key = Slot.key(visit);
    this.incarnation = incarnation;
    this.wanted = wanted;
  }
}
