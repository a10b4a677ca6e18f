package org.weftsim.kernel.balance;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.weftsim.kernel.cut.ActivePlugins;
import org.weftsim.kernel.cut.Workers;
import org.weftsim.kernel.exec.TrafficSample;
import org.weftsim.kernel.lp.Placement;

/** Puts LPs that talk on the same worker, for windows, once a sample shows who does. */
public final class TrafficPlacer {
  private static final Logger LOG = LoggerFactory.getLogger(TrafficPlacer.class);
  private static final int WORDS_PER_LP = 24;
  private static final int LEAST_WORDS = 1 << 13;
  private static final int MOST_WORDS = 1 << 20;

  /** A sample with fewer words for each LP shows too few of their neighbours. */
  private static final int LEAST_WORDS_PER_LP = 8;

  private static final double LEAST_REPEATS = 0.2;
  private static final double NEGLIGIBLE_CROSSING = 0.02;

  /** A new placement must leave no more than this share of what crosses now. */
  private static final double WORTH_A_MOVE = 0.7;

  private final Workers workers;
  private final ActivePlugins plugins;

  /** The size of the sample that is being taken, or zero. */
  private int wanted;

  private @Nullable Placement found;
  private int foundFor;

  /** Starts one rank's share of the sampling. A checked run is short, and takes a small sample. */
  public TrafficPlacer(Workers workers, ActivePlugins plugins, int ranks, boolean checked) {
    this.workers = workers;
    this.plugins = plugins;
    if ((workers.size() > 1 || ranks > 1) && workers.lps() <= MOST_WORDS / LEAST_WORDS_PER_LP) {
      wanted =
          Math.clamp((long) WORDS_PER_LP * workers.lps(), checked ? 1 : LEAST_WORDS, MOST_WORDS);
      wanted = Math.ceilDiv(wanted, ranks);
      workers.all().forEach(worker -> worker.runner().boundary().traffic().begin(wanted));
    }
  }

  /** Returns whether the sample is complete, and has yet to be taken. */
  public boolean isReady() {
    return wanted > 0
        && workers.sum(worker -> worker.runner().boundary().traffic().size()) >= wanted;
  }

  /**
   * Before a window: moves LPs if a new sample speaks for it.
   *
   * @param placedAnew whether the scheduler has just placed them its own way
   */
  public void review(boolean placedAnew) {
    boolean isNew = isReady();
    if (isNew) {
      foundFor = workers.inUse();
      long[] sample = takeSample();
      found =
          plugins.sharesLoad() ? better(sample, workers.placement(), foundFor).orElse(null) : null;
    }
    if ((isNew || placedAnew)
        && found != null
        && foundFor == workers.inUse()
        && plugins.sharesLoad()) {
      workers.placement().lineUpAs(found);
      plugins.moveTo(found);
    }
  }

  /** Ends the sampling, and returns the words. */
  public long[] takeSample() {
    wanted = 0;
    return workers.all().stream()
        .map(worker -> worker.runner().boundary().traffic().end())
        .flatMapToLong(words -> IntStream.range(0, words.size()).mapToLong(words::get))
        .toArray();
  }

  /** Half of the sample makes the placement, and the other half judges it. */
  public static Optional<Placement> better(long[] sample, Placement now, int workers) {
    TrafficGraph known = TrafficGraph.of(sample, 0, 2);
    if (known.repeats() < LEAST_REPEATS || known.crossing(now) < NEGLIGIBLE_CROSSING) {
      return Optional.empty();
    }
    double[] loads = new double[now.lps()];
    Arrays.fill(loads, 1);
    for (long word : sample) {
      loads[TrafficSample.targetOf(word)]++;
    }
    Placement cut = GraphCut.of(known, loads, workers);
    TrafficGraph unseen = TrafficGraph.of(sample, 1, 2);
    double before = unseen.crossing(now);
    double after = unseen.crossing(cut);
    LOG.debug("{} of the traffic crosses between workers, and {} would", before, after);
    return after < WORTH_A_MOVE * before ? Optional.of(cut) : Optional.empty();
  }
}
