package org.weftsim.memory;

/**
 * How an event that may be undone reaches the variables among the globals. A variable is one field
 * or element, named by its chunk and its offset in that. An address holds until the next call.
 */
public interface Versions {
  /** Returns whether any variable of a chunk may differ from what lies in the stock. */
  boolean covers(long ref);

  /** Returns the address of a variable's value as the running event sees it. */
  long read(long ref, long at, int bytes);

  /** Returns the address at which to put a variable's new value, or zero if it has no versions. */
  long write(long ref, long at, int bytes);

  /** Begins a {@code +=}: returns the address of the old value, or of a token in its place. */
  long readAugend(long ref, long at, int bytes);

  /**
   * Ends a {@code +=}, or returns false if the variable has no versions. The numbers are raw bits,
   * extended with zeros.
   *
   * @param kind the descriptor of {@code int}, {@code long}, {@code float} or {@code double}
   */
  boolean add(long ref, long at, char kind, long augend, long addend);

  /** Takes the thread out of the event, which then runs at a cut. */
  void giveUp();
}
