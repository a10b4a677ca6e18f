package org.weftsim.kernel.timewarp;

import org.weftsim.kernel.event.Signal;
import org.weftsim.spi.Events;
import org.weftsim.spi.Key;

/** The ECS protocol, as Time Warp sees it. Events and visits are given by number. */
public interface RendezvousHooks {
  /** Returns whether any of the worker's LPs is in a rendezvous. */
  boolean isBusy();

  /** Returns a suspended event that may go on, or {@link Events#NONE}. */
  int nextResumable();

  /** Returns the least key that a rendezvous holds up. */
  Key least();

  /** Returns whether an event may run on a blocked unit. If not, the protocol keeps it. */
  boolean admit(int event, int unit);

  /** The same for an entry of the {@link RollbackStack}. */
  boolean admitUndo(long token, int unit);

  /** Hears that a visit's turn has come. */
  void reached(int visit);

  /** Undoes the event of a visit that has been undone for another reason. */
  void displaced(int visit, long slot);

  /** Hears that an event which was once suspended has committed or been undone. */
  void forget(int event);

  /** Takes {@link Signal#ACKNOWLEDGE}. */
  void acknowledged(int event, int mark);

  /** Takes {@link Signal#RESTART}. */
  void restarted(int event, int mark);

  /** Takes {@link Signal#UNBLOCK}. */
  void unblocked(int visit);
}
