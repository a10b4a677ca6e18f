package org.weftsim.experiment;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.weftsim.engine.Hashes;
import org.weftsim.run.RunFailure;

/**
 * Which runs an experiment makes: some replications at each point, where a point is one combination
 * of the sweeps' values.
 *
 * @param fixed the parameters that every run has, unless they are swept
 * @param setup the names of the sweeps that change how a run is made and not the model, so that
 *     they must not change its result
 */
public record Design(
    Map<String, String> fixed, List<Sweep> sweeps, Set<String> setup, int replications, long seed) {
  /** The most runs in one experiment. */
  public static final int MOST_RUNS = 1_000_000;

  /** Leaves 47 bits, which are 15 digits: as many as a spreadsheet keeps. */
  private static final int SEED_SHIFT = 17;

  /** Checks the size. */
  public Design {
    long runs = replications;
    for (Sweep sweep : sweeps) {
      runs *= sweep.values().size();
      if (runs > MOST_RUNS) {
        throw new RunFailure(
            RunFailure.Kind.USAGE,
            "the experiment has over " + MOST_RUNS + " runs; take fewer values or replications");
      }
    }
  }

  /** Creates one that sweeps only the model's parameters. */
  public Design(Map<String, String> fixed, List<Sweep> sweeps, int replications, long seed) {
    this(fixed, sweeps, Set.of(), replications, seed);
  }

  /** Returns the same with another number of replications. */
  Design with(int count) {
    return new Design(fixed, sweeps, setup, count, seed);
  }

  /** Returns the most replications that these sweeps leave room for. */
  public int mostReplications() {
    return MOST_RUNS / points().size();
  }

  /** Returns the points, with the last sweep changing fastest. */
  List<Map<String, String>> points() {
    List<Map<String, String>> points = List.of(Map.of());
    for (Sweep sweep : sweeps) {
      List<Map<String, String>> longer = new ArrayList<>();
      for (Map<String, String> point : points) {
        for (String value : sweep.values()) {
          Map<String, String> next = new LinkedHashMap<>(point);
          next.put(sweep.name(), value);
          longer.add(next);
        }
      }
      points = longer;
    }
    return points;
  }

  /**
   * Returns a replication, from 1 up. Its seed is the same at every point, so that points differ by
   * their parameters alone, and is unrelated to those of an experiment with the next seed.
   */
  Job job(Map<String, String> point, int replication) {
    return new Job(
        fixed, point, setup, replication, (Hashes.mix(~seed) >>> SEED_SHIFT) + replication);
  }
}
