package org.weftsim.kernel.cluster;

import java.util.Arrays;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.SplittableRandom;
import java.util.function.LongSupplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.weftsim.kernel.balance.LoadBalancer;
import org.weftsim.kernel.balance.TrafficPlacer;
import org.weftsim.kernel.balance.WindowLoadMonitor;
import org.weftsim.kernel.cut.ActivePlugins;
import org.weftsim.kernel.cut.Workers;
import org.weftsim.kernel.lp.Placement;
import org.weftsim.memory.Heap;
import org.weftsim.run.Settings;

/**
 * Decides which rank has each LP: once by their traffic, then by the ranks' loads, and all on rank
 * 0 while events run one by one. All ranks decide alike, so all that may move an LP is collective.
 */
public final class RankPlacer {
  private static final long NANOS_PER_REVIEW = 200_000_000;

  /** The share of its memory that a rank may fill with LPs that it is given. */
  private static final double ROOM = 0.5;

  /** The same for rank 0 and all LPs, which leave again once they have outgrown {@link #ROOM}. */
  private static final double ROOM_FOR_ALL = 0.25;

  private final RankMember member;
  private final ReductionTree tree;
  private final Workers workers;
  private final ActivePlugins plugins;
  private final Migration migration;
  private final TrafficPlacer traffic;
  private final WindowLoadMonitor loads = new WindowLoadMonitor(new Spread());
  private final LongSupplier busyNanos;
  private final @Nullable SplittableRandom hostile;
  private final long began;

  /** Where the LPs are unless they are together, or null if they stay where they are. */
  private @Nullable Placement home;

  private boolean together;
  private boolean tooLargeToGather;
  private long reviewed;
  private long busyAtReview;

  /** Creates one, given for how long this rank's workers have done useful work. */
  RankPlacer(
      RankMember member,
      Workers workers,
      ActivePlugins plugins,
      TrafficPlacer traffic,
      LongSupplier busyNanos,
      OptionalLong check) {
    this.member = member;
    this.tree = member.tree();
    this.workers = workers;
    this.plugins = plugins;
    this.traffic = traffic;
    this.migration = new Migration(member, workers, plugins);
    this.busyNanos = busyNanos;
    this.hostile = check.isPresent() ? new SplittableRandom(check.getAsLong()) : null;
    this.began = workers.nanoTime();
    this.reviewed = began;
    this.home = workers.context().program().callsC() ? null : inBlocks();
  }

  private int ranks() {
    return member.wire().ranks();
  }

  /** Returns the placement, unless the model has chosen one or the ranks are too many for it. */
  private @Nullable Placement inBlocks() {
    int lps = workers.lps();
    Placement blocks = new Placement(lps);
    for (int lp = 0; lp < lps; lp++) {
      if (member.directory().rankOf(lp) != InitialDistribution.blockOf(lp, lps, ranks())) {
        return null;
      }
      blocks.place(lp, member.directory().rankOf(lp));
    }
    return ranks() <= Math.min(lps, Settings.MAX_WORKERS) ? blocks : null;
  }

  /** Returns how often an LP has left this rank. */
  public long moves() {
    return migration.moves();
  }

  /** Returns whether this rank wants a review at this cut. */
  public boolean wantsReview() {
    Heap heap = workers.context().heap();
    if (home == null || together) {
      return together && heap.usedBytes() > ROOM * heap.limitBytes();
    }
    return traffic.isReady()
        || (hostile == null && workers.nanoTime() - reviewed >= NANOS_PER_REVIEW);
  }

  /** Before a step: puts the LPs where it needs them, and reviews that if any rank wants to. */
  public void prepare(boolean oneByOne, boolean inWindows, boolean review) {
    Placement apart = home;
    if (apart == null) {
      return;
    }
    tooLargeToGather |= together && review;
    if (oneByOne && !tooLargeToGather) {
      gather();
    } else if (together) {
      together = false;
      migration.moveTo(ranksOf(apart));
      restartClock();
    } else if (review) {
      review(apart);
    } else if (hostile != null && inWindows && plugins.sharesLoad() && hostile.nextInt(4) == 0) {
      move(LoadBalancer.byWorkerLoads(apart, hostile.longs(ranks(), 1, 9).toArray()));
    }
  }

  /** Hears that a delay fell short, and returns whether that has taken back moves for load. */
  boolean takeBack() {
    return loads.takeBack();
  }

  private void gather() {
    if (!together) {
      char[] first = new char[workers.lps()];
      together = migration.fits(first, ROOM_FOR_ALL);
      tooLargeToGather = !together;
      if (together) {
        migration.moveTo(first);
      }
    }
  }

  private void review(Placement now) {
    long nanos = tree.max(workers.nanoTime() - reviewed);
    long[] pairs = tree.gather(member.rank(), busyNanos.getAsLong() - busyAtReview);
    long[] busy = new long[ranks()];
    for (int at = 0; at < pairs.length; at += 2) {
      busy[(int) pairs[at]] = pairs[at + 1];
    }
    if (tree.max(traffic.isReady() ? 1 : 0) != 0) {
      placeByTraffic(now);
    } else {
      loads.hear(busy, nanos);
    }
    restartClock();
  }

  private void restartClock() {
    reviewed = workers.nanoTime();
    busyAtReview = busyNanos.getAsLong();
  }

  /** Rank 0 works it out for all, since the last bits of a logarithm depend on the processor. */
  private void placeByTraffic(Placement now) {
    long[] sample = tree.gather(traffic.takeSample());
    long[] found =
        tree.gather(
            member.leads() && plugins.sharesLoad()
                ? TrafficPlacer.better(sample, now, ranks())
                    .map(RankPlacer::wordsOf)
                    .orElse(new long[0])
                : new long[0]);
    if (found.length > 0) {
      Placement next = new Placement(found.length);
      int[] line = new int[found.length];
      for (int lp = 0; lp < found.length; lp++) {
        next.place(lp, (int) found[lp]);
        line[(int) (found[lp] >> Integer.SIZE)] = lp;
      }
      next.lineUp(line);
      move(next);
      loads.beginSeries();
    }
  }

  private static long[] wordsOf(Placement placement) {
    return IntStream.range(0, placement.lps())
        .mapToLong(
            lp -> ((long) placement.placeInLine(lp) << Integer.SIZE) | placement.workerOf(lp))
        .toArray();
  }

  private void move(Placement next) {
    char[] ranks = ranksOf(next);
    if (!Arrays.equals(ranks, member.directory().all()) && migration.fits(ranks, ROOM)) {
      home = next;
      migration.moveTo(ranks);
    }
  }

  private static char[] ranksOf(Placement placement) {
    char[] ranks = new char[placement.lps()];
    for (int lp = 0; lp < ranks.length; lp++) {
      ranks[lp] = (char) placement.workerOf(lp);
    }
    return ranks;
  }

  /** Shows the ranks to the monitor as it would see workers. */
  private final class Spread implements WindowLoadMonitor.Subject {
    @Override
    public long nanoTime() {
      return tree.max(workers.nanoTime() - began);
    }

    @Override
    public Placement placement() {
      return Objects.requireNonNull(home);
    }

    @Override
    public long pendingEvents() {
      return tree.sum(workers.pendingEvents());
    }

    @Override
    public boolean sharesLoad() {
      return plugins.sharesLoad();
    }

    @Override
    public void moveTo(Placement next) {
      move(next);
    }
  }
}
