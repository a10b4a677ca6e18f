package org.weftsim.kernel.timewarp;

import java.util.function.IntConsumer;
import org.weftsim.spi.Key;

/** The versions of the globals, as Time Warp sees them. */
public interface VersionHooks {
  /** Withdraws an event's versions and reads; returns whether it may have exported a reference. */
  boolean undo(int event);

  /** Takes in an alert, and has the events undone that have read what is no longer so. */
  void alerted(int version, int mark, IntConsumer undo);

  /** Prunes the versions below a GVT, before the history frees their events. */
  void commit(Key gvt);

  /** Hears that a committed event's slot is about to be freed. */
  void forget(long slot);

  /** Returns the bytes of the versions and reads that speculation has produced. */
  long bytes();
}
