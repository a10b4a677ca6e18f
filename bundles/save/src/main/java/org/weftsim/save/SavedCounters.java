package org.weftsim.save;

/** What an engine counts for an LP: its sends, its random draws and the objects that it made. */
public record SavedCounters(long sends, long draws, int objects, boolean finished) {
  /** Their size in a save. */
  static final int BYTES = 24;
}
