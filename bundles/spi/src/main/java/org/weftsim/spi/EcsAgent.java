package org.weftsim.spi;

import org.osgi.annotation.versioning.ConsumerType;

/**
 * One worker's side of every rendezvous. A <em>visit</em> is an event's stand-in at a peer: it has
 * the event's key, and takes its place in the peer's history. A <em>mark</em> tells one execution
 * of an event from the next. Events and visits are numbers, as in an agenda.
 */
@ConsumerType
public interface EcsAgent {
  /**
   * An event has been suspended, to wait for a peer. It has met others inline since it last ran.
   */
  void suspended(int event, int peer, int[] inlineVisits);

  /** An event that was suspended has come to its end, and its sends have gone out. */
  void completed(int event);

  /** An event that was suspended has been undone, or has committed. */
  void forget(int event);

  /** A visit's turn has come at its LP. */
  void reached(int visit);

  /** A visit has been undone, and its event has not. */
  void displaced(int visit);

  /** The turn has come of an event that needs a blocked unit. Returns whether it may go ahead. */
  boolean admit(int event, int unit);

  /**
   * An event is to be undone, which needs a blocked unit. Returns whether that may go ahead; if
   * not, the token must be {@link EcsWorker#retry retried} as soon as it may.
   */
  boolean admitUndo(int event, long token, int unit);

  /**
   * A peer stands ready for an execution of an event, which may be long gone. A peer on another
   * rank says so again each time that it has sent more pages, and the event is then to be resumed
   * again.
   */
  void acknowledged(int event, int mark);

  /** A peer needs an execution of an event to be undone, which may be long gone. */
  void restarted(int event, int mark);

  /** The event of a visit has come to its end. */
  void unblocked(int visit);

  /** Returns the least key that the agent holds back from GVT. */
  Key least();
}
