package org.weftsim.kernel.stamped;

import jdk.internal.vm.annotation.Contended;
import org.weftsim.memory.Pool;

/**
 * Chooses one worker's next event. It may lead one partner by so much virtual time; a worker that
 * is further ahead takes the partner's events, so a slow core or a busy LP holds nobody up. The
 * partner changes with each look, which keeps all workers together at a cost that does not grow
 * with their number.
 */
@Contended
final class Pace {
  private static final int LOOKS = 3;

  private final int id;
  private final StampedWindow window;
  private final SharedAgenda own;
  private final StampTable stamps;
  private final Pool pool;
  private int partner;
  private int source;

  /** Its own events may run up to this time. */
  private double allowed;

  Pace(int id, StampedWindow window, Pool pool) {
    this.id = id;
    this.window = window;
    this.own = window.agenda(id);
    this.stamps = window.stamps();
    this.pool = pool;
    this.partner = id;
    nextPartner();
  }

  /** Returns an event with its LP locked, or zero if none can run now. */
  long take() {
    long slot = takeFrom(id, allowed);
    for (int looks = 0; slot == 0 && looks < LOOKS; looks++) {
      slot = look();
    }
    return slot;
  }

  /** Returns the worker whose agenda the last event came from. */
  int source() {
    return source;
  }

  private long look() {
    double mine = own.clock();
    double theirs = window.agenda(partner).clock();
    double lead = window.lead();
    if (mine > theirs + lead) {
      return takeFrom(partner, mine - lead);
    }
    int other = partner;
    nextPartner();
    if (mine == Double.POSITIVE_INFINITY) {
      return 0;
    }
    allowed = Math.min(mine, theirs) + lead;
    long slot = takeFrom(id, allowed);
    // Its own event has failed or its LP is locked, and the partner's may be the way past that.
    return slot != 0 ? slot : takeFrom(other, allowed);
  }

  private long takeFrom(int worker, double latest) {
    source = worker;
    return window.agenda(worker).take(latest, stamps, id, pool);
  }

  private void nextPartner() {
    partner = (partner + 1) % window.workers();
    partner = partner == id ? (partner + 1) % window.workers() : partner;
  }
}
