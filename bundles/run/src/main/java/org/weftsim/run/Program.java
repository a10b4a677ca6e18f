package org.weftsim.run;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.weftsim.engine.SimulationThread;
import org.weftsim.model.Model;

/**
 * A model's classes, verified and woven for one engine. Statics live in the classes, so a program
 * serves one run, unless it {@link #canRunAgain}.
 */
public interface Program {
  /** A {@code @Param} field, with its default as the user would type it. */
  record Parameter(String name, String type, String initial, String help) {}

  /**
   * Initializes every model class in name order, sets the parameters, and constructs the model.
   * Call it once, on a {@link SimulationThread} that has a host. What model code throws passes
   * through.
   *
   * @throws RunFailure for a parameter that is unknown or a value that does not fit
   */
  Model instantiate(Map<String, String> settings);

  /**
   * Changes parameters in a state that has just been loaded from a save, under the rules of {@link
   * #instantiate}.
   *
   * @throws RunFailure also for a parameter that none of the code ahead reads
   */
  default void change(WhatIf changes, WhatIf.Ahead ahead) {
    throw new UnsupportedOperationException("this program cannot be saved");
  }

  /** Asks a program of the sequential engine, before its first run, to try to serve more. */
  default void prepareForReuse() {}

  /** Returns, after a run, whether another on this program would be as on a fresh one. */
  default boolean canRunAgain() {
    return false;
  }

  /** The same if the runs start from a save. */
  default boolean canResumeAgain() {
    return false;
  }

  /** Returns the parameters, once {@link #instantiate} has run. */
  List<Parameter> parameters();

  /** Returns what saving and resuming need. */
  default ModelSchema schema() {
    throw new UnsupportedOperationException("this program cannot be saved");
  }

  /** Returns where it keeps the model's state. */
  default StateLocation location() {
    return StateLocation.HEAP;
  }

  /** Returns whether the model has LPs that can call C. */
  default boolean callsC() {
    return false;
  }

  /** Throws unless the object is a record or enum constant whose contents state may hold. */
  void checkEvent(Object event);

  /**
   * Returns a frame as {@code Class.method(File.java:12)}, or null if it is not the model's own.
   */
  @Nullable String sourceFrame(StackTraceElement frame);
}
