package org.weftsim.experiment;

import java.util.HashMap;
import java.util.Map;
import org.weftsim.run.RunFailure;

/** Makes sure that the runs which differ only in their setup give the same digest. */
final class Agreement {
  private record Inputs(Map<String, String> parameters, long seed) {}

  private record Witness(Job job, Sample sample) {}

  private final Map<Inputs, Witness> firsts = new HashMap<>();

  /** Takes a run, and fails if it contradicts an earlier one. */
  void check(Job job, Sample sample) {
    if (job.setupNames().isEmpty()) {
      return;
    }
    Witness first =
        firsts.computeIfAbsent(
            new Inputs(job.parameters(), job.seed()), _ -> new Witness(job, sample));
    if (!first.sample().run().equals(sample.run())) {
      throw new RunFailure(
          RunFailure.Kind.RESOURCE,
          ("the runs disagree: %s gave the digest %s, and %s gave %s\n"
                  + "A plugin is wrong, or the model depends on more than its inputs. Try each with"
                  + " 'weft run --seed %d --check 1'.")
              .formatted(
                  first.job().label(),
                  first.sample().digest(),
                  job.label(),
                  sample.digest(),
                  job.seed()));
    }
  }
}
