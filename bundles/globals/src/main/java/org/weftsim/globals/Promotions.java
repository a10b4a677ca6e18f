package org.weftsim.globals;

import org.weftsim.memory.Shapes;

/**
 * What speculative events may do to each variable. One that tries more is given up, and asks for a
 * promotion at the next cut.
 *
 * <pre>
 * plain      read only       --(a change)--&gt;           counter
 * counter    add only        --(a read or a write)--&gt;  versioned
 * versioned  anything
 * </pre>
 *
 * <p>A review makes all plain again, but for the versioned ones that still need their lists.
 */
public final class Promotions {
  /** The bytes of a range that stands for all of a chunk. */
  public static final int WHOLE_CHUNK = 256;

  private final VariableSet counters;
  private final VariableSet versioned;
  private final VariableSet needed;

  public Promotions(Shapes shapes) {
    this.counters = new VariableSet(shapes);
    this.versioned = new VariableSet(shapes);
    this.needed = new VariableSet(shapes);
  }

  /** Returns a filter over the types that have variables which are not plain. */
  public long types() {
    return counters.types() | versioned.types();
  }

  /** Returns whether all of a chunk is plain. */
  public boolean isPlain(long ref) {
    return !counters.covers(ref) && !versioned.covers(ref);
  }

  public boolean isPlain(long ref, long at, long bytes) {
    return !counters.covers(ref, at, bytes) && !versioned.covers(ref, at, bytes);
  }

  public boolean isVersioned(long ref, long at, long bytes) {
    return versioned.covers(ref, at, bytes);
  }

  /** Returns whether any of a chunk may be versioned. */
  public boolean hasVersions(long ref) {
    return versioned.covers(ref);
  }

  public void promote(long ref, long at, long bytes, boolean withVersions) {
    (withVersions ? versioned : counters).add(ref, at, bytes);
  }

  /** Returns the set that gathers the variables whose versions the next review keeps. */
  VariableSet needed() {
    return needed;
  }

  /** Returns whether that has changed anything. */
  public boolean review() {
    boolean changed = versioned.replaceWith(needed) || counters.types() != 0;
    counters.clear();
    return changed;
  }
}
