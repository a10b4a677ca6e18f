package org.weftsim.spi;

import org.osgi.annotation.versioning.ProviderType;

/** What a worker does for its {@link EcsAgent}. Messages between two workers keep their order. */
@ProviderType
public interface EcsWorker extends Metered {
  /** Returns the unit of an event or visit: its LP, or a negative number for that LP's group. */
  int unit(int event);

  /** Returns whether both are visits of one execution of an event. */
  boolean areSiblings(int visit, int other);

  /** Returns the key of an event or visit. */
  Key key(int event);

  /** Sends a visit to a peer, and returns it. Undoing the event cancels it like any other send. */
  int start(int event, int mark, int peer);

  /** Puts a visit that was made inline under the protocol. */
  void adopt(int visit, int mark);

  /** Tells a visit's event that the peer stands ready. */
  void acknowledge(int visit);

  /** Asks for a visit's event to be undone. */
  void restart(int visit);

  /** Tells a visit's peer that the event has ended. */
  void unblock(int visit);

  /** Says whether a unit's events and rollbacks need the agent's leave. */
  void setBlocked(int unit, boolean blocked);

  /** Lets a suspended event go on. */
  void resume(int event);

  /** Takes over what a visit's event has done to the peer, and forces a log after it. */
  void endVisit(int visit);

  /** Puts back an event that was not admitted. */
  void requeue(int event);

  /** Undoes an event, once the agent has returned. */
  void undo(int event);

  /** Takes up a rollback that was not admitted, once the agent has returned. */
  void retry(long token);
}
