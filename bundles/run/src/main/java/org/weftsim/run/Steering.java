package org.weftsim.run;

import java.util.List;
import java.util.Map;

/**
 * Controls a run from outside. Each call waits for the run's next committed cut and acts there, so
 * it sees an exact state, and changes no result. Once the last event has committed, the calls that
 * would change something throw a {@link RunFailure} of the kind {@code USAGE}.
 */
public interface Steering {
  /**
   * As an attachment of its settings, it lets a run on ranks be steered. Any other always can be.
   */
  record Wanted() {}

  /** What a run is doing. */
  enum Activity {
    RUNNING,
    PAUSED,
    /**
     * A role has no plugin. The run goes on by itself when one appears, unless it is paused too.
     */
    WAITING,
    /** It has ended or failed, and {@link Run#await} says how. */
    ENDED
  }

  /**
   * A run at a cut.
   *
   * @param time every event before it has committed
   * @param mode the mode that has been chosen
   * @param plugins the name of the plugin in each role that has one
   * @param lacking the roles that have none
   * @param use what the plugins have done so far
   */
  record Status(
      Activity activity,
      double time,
      double until,
      long events,
      int lps,
      long pendingEvents,
      Mode mode,
      Map<String, String> plugins,
      List<String> lacking,
      Outcome.Stats stats,
      PluginUse use) {}

  /**
   * An LP's committed state.
   *
   * @param fields each field's value, as short text
   */
  record Inspection(String className, int worker, long stockBytes, Map<String, String> fields) {}

  /** LPs that run as one on a worker, until a virtual time. */
  record Group(List<Integer> members, int worker, double until) {}

  /** Returns the run's status. */
  Status status() throws InterruptedException;

  /** Pauses the run. */
  Status pause() throws InterruptedException;

  /**
   * Lets the run go on until just before a time; infinity is to its end. Does not wait for that.
   */
  Status runTo(double time) throws InterruptedException;

  /** Waits until the run is not {@link Activity#RUNNING}. */
  Status awaitHalt() throws InterruptedException;

  /**
   * Swaps a plugin in, or a mode for {@link Mode#ROLE}. It stays the choice whenever it is there.
   */
  Status choose(String role, String name) throws InterruptedException;

  /** Shows one LP. */
  Inspection inspect(int lp) throws InterruptedException;

  /** Returns the groups that exist. */
  List<Group> groups() throws InterruptedException;
}
