package org.weftsim.experiment;

import java.io.OutputStream;
import java.util.List;
import java.util.Map;
import java.util.Optional;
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

  /**
   * Makes one run. Several threads call it, and interrupting one ends its run.
   *
   * @param attachments what the run's settings must carry
   */
  Outcome run(Job job, OutputStream output, List<Object> attachments);

  /** Returns what all runs start from, if that is not the model's beginning. */
  default Optional<String> origin() {
    return Optional.empty();
  }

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

  /** Hears of something that is being lost. */
  default void warn(String text) {}
}
