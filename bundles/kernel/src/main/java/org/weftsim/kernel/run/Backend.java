package org.weftsim.kernel.run;

import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import org.weftsim.kernel.control.Gauges;
import org.weftsim.kernel.control.ModeController;
import org.weftsim.kernel.control.Step;
import org.weftsim.run.Outcome;
import org.weftsim.run.Role;
import org.weftsim.run.RunFailure;
import org.weftsim.run.StateLocation;
import org.weftsim.run.Steering;
import org.weftsim.save.Committed;
import org.weftsim.save.SavePoint;
import org.weftsim.save.Saver;

/**
 * A built model in one place, the Java heap or stocks, and the modes that run it there. The run's
 * leading thread calls it. On ranks, all make the same calls in the same order.
 */
interface Backend extends AutoCloseable {
  /**
   * What a cut has found.
   *
   * @param next the time of the next event, if there is one
   * @param saves whether the run is to be saved here
   * @param starting whether some LP has yet to start, as on ranks it may
   */
  record Cut(OptionalDouble next, boolean saves, boolean starting) {}

  StateLocation location();

  /** Returns the end time. */
  double until();

  int lps();

  /** Returns the number of threads that a parallel mode would use. */
  int threads();

  /** Brings in the best plugin for each role, and returns the roles that have none. */
  List<Role> updatePlugins();

  /** Prefers a plugin from the next update on. */
  void prefer(Role role, String name);

  /** Returns the name of the plugin in each role that has one. */
  Map<String, String> plugins();

  /** Readies the run for its first step, and starts every LP if {@code starts}. */
  Outcome.@Nullable Reason begin(boolean starts);

  /** Does the upkeep that is due at a cut, given whether this rank wants a save. */
  Cut reachCut(boolean saveDue);

  /**
   * Runs events before a time, which the next precedes. Returns the ending, if one has brought it.
   */
  Outcome.@Nullable Reason run(Step step, double horizon, ModeController controller);

  /** Returns whether any rank says yes. */
  boolean anyRank(boolean yes);

  /** Gives a target the state, on rank 0. */
  void save(SavePoint.Phase phase, BiConsumer<SavePoint, Saver.State> target);

  /** Returns what all ranks have committed, at a cut. */
  Committed committed();

  /** Returns the same to any thread, from recent figures and with no valid digest. */
  Committed progress();

  long pendingEvents();

  long rendezvous();

  /** Returns the bytes that events have allocated in stocks. */
  long allocatedBytes();

  /** See {@link Gauges#workPerEvent}. */
  double workPerEvent();

  /** Returns about the memory in use. */
  long stateBytes();

  /** Returns what has happened since the state came here. */
  Outcome.Stats stats();

  List<Steering.Group> groups();

  /** Passes on all that the model has printed. */
  void flush();

  /** Ends the last step for good: the plugins get their logs back. */
  void finish();

  /** Returns the results of a run that has ended at a time, on rank 0. */
  Map<String, Object> report(double endTime, Outcome.Reason reason);

  /**
   * Returns a {@link RunFailure} for what the model or its memory has caused, and else the same.
   */
  Throwable describe(Throwable thrown);

  @Override
  void close();
}
