package org.weftsim.memory;

/**
 * Brings in the pages of stocks that are {@link Rows#isAway away}. The LP must stand still
 * meanwhile: it is lent to the running event, or the run is at a cut.
 */
public interface Leases {
  /** In place of a position in a chunk: all of it. */
  long WHOLE_CHUNK = Long.MIN_VALUE;

  /** Hears what an event is about to touch, so that it can come with the rendezvous. */
  void expect(int owner, long offset, int type, long at);

  /**
   * Leases a chunk's first word and the word at a position, and tells the view what it may read.
   */
  void read(Stock view, long ref, long at);

  /** Leases all of a stock. */
  void readAll(int owner);

  /** Leases a range for writing, or returns false if that is too much for a speculative event. */
  boolean write(Stock view, int owner, long offset, long bytes);
}
