package org.weftsim.weaver.calls;

import org.jspecify.annotations.Nullable;
import org.weftsim.engine.Probe;
import org.weftsim.engine.Probe.Access;
import org.weftsim.engine.SimulationThread;
import org.weftsim.engine.Storage;
import org.weftsim.engine.Suspension;

/** What code with probes calls. Each method does nothing unless the thread has a {@link Probe}. */
public final class Probes {
  /** The field that a reference in an element counts as being in. */
  static final String ELEMENT = ".element";

  private Probes() {}

  /** Returns the thread's probe. */
  public static @Nullable Probe current() {
    return Thread.currentThread() instanceof SimulationThread thread ? thread.probe : null;
  }

  /** Comes before a run of instructions. */
  public static void steps(int count, @Nullable String line) {
    Probe probe = current();
    if (probe != null) {
      probe.steps(count);
      resume(line);
    }
  }

  /** Returns the line that a method has been called from, for {@link #resume}. */
  public static @Nullable String caller() {
    Probe probe = current();
    return probe == null ? null : probe.line();
  }

  /** Goes on at a line. While a task suspends, the line stays that of its wait. */
  public static void resume(@Nullable String line) {
    Probe probe = current();
    if (probe != null && line != null && !Suspension.isUnderWay()) {
      probe.line(line);
    }
  }

  /** Comes with an access to a field. */
  public static void field(@Nullable Object holder, String field, Access access) {
    Probe probe = current();
    if (probe != null && holder != null) {
      probe.field(holder, field, access);
    }
  }

  /** The same for a field that holds a reference. */
  public static void reference(
      @Nullable Object holder, @Nullable Object value, String field, Access access) {
    field(holder, field, access);
    follow(holder, field, value, access == Access.WRITE);
  }

  /** Comes with an access to an element, or to all. */
  public static void element(@Nullable Object holder, int index, Access access) {
    Probe probe = current();
    if (probe != null && holder != null) {
      probe.element(holder, index, access);
    }
  }

  /** Comes after the load of a reference from an element. */
  public static void loaded(Object holder, int index, @Nullable Object value) {
    element(holder, index, Access.READ);
    follow(holder, ELEMENT, value, false);
  }

  /** Comes before the store of a reference in an element, and returns the reference. */
  public static @Nullable Object storing(
      @Nullable Object value, @Nullable Object holder, int index) {
    element(holder, index, Access.WRITE);
    follow(holder, ELEMENT, value, true);
    return value;
  }

  /** Comes at the start and at the end of a statistic's update. */
  public static void deferrable(boolean begins) {
    Probe probe = current();
    if (probe != null) {
      probe.deferrable(begins);
    }
  }

  /** Returns the storage for a new {@code StateList}, {@code StateDeque} or {@code StateMap}. */
  public static Storage newStorage() {
    return new ProbedStorage();
  }

  private static void follow(
      @Nullable Object holder, String field, @Nullable Object value, boolean stored) {
    Probe probe = current();
    if (probe != null && holder != null && value != null) {
      probe.reference(holder, field, value, stored);
    }
  }
}
