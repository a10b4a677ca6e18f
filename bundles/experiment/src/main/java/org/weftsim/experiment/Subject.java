package org.weftsim.experiment;

import java.io.OutputStream;
import java.util.Map;
import org.weftsim.run.Outcome;

/** The model that an experiment runs. */
public interface Subject {
  /** Returns what tables and plots call it. */
  String name();

  /**
   * Returns a text that changes with whatever changes a job's results, other than its settings. It
   * stays the same for the length of an experiment.
   */
  String fingerprint(Job job);

  /** Hears how many runs are to be made, and returns how many of them may go on at once. */
  int prepare(int runs);

  /** Makes one run. Several threads call it, and interrupting one ends its run. */
  Outcome run(Job job, OutputStream output);

  /** Returns whether the runs are timed. Each setup then has a first run that does not count. */
  default boolean isTimed() {
    return false;
  }

  /** Returns what a timed run has cost, by name. */
  default Map<String, Number> costs(Outcome outcome) {
    return Map.of();
  }

  /** Hears, a few times a second, how many of all the runs are done. */
  void progress(int done, int all);

  /** Hears what a reader of the results should know. */
  default void note(String text) {}
}
