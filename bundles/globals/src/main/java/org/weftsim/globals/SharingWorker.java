package org.weftsim.globals;

import org.weftsim.memory.OutOfRoom;

/** What the globals need of a worker. An event is known by a number that is never zero. */
public interface SharingWorker {
  /** Returns the running event. */
  int event();

  /** Returns the first part of the running event's key. */
  double time();

  /** Returns the second part. */
  long order();

  /** Returns the third part. */
  long count();

  /** Returns whether the running event has run before, and is only coasting forward. */
  boolean isCoasting();

  /** Says that the running event is using versions, so its end must be reported. */
  void touched();

  /** Overflows the stack now, if it might otherwise within the next few calls. */
  void probeStack();

  /** Returns what takes the thread out of the running event, which then runs at a cut. */
  Error giveUp();

  /** Returns the same for an event that needs a variable to be promoted. */
  Error refuse(long ref, long at, int bytes);

  /** Returns the same for a lack of memory. */
  Error exhausted(OutOfRoom cause);

  /** Asks for a cut. */
  void requestCut();

  /**
   * Has a worker, perhaps this one, call {@link WorkerGlobals#alerted}. Until then GVT must not
   * pass the event that has written the version.
   *
   * @param dangling whether the version held a reference to a chunk that may be gone
   */
  void alert(int worker, int event, int version, boolean dangling);

  /** Hears that a read of a reference to an LP's chunk is about to become invisible to writers. */
  void beforeUnreadingReference();

  /** Returns whether a rollback may coast through an event that is about to commit. */
  boolean mayReplay(int event);
}
