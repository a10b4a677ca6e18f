package org.weftsim.kernel.plugin;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import jdk.internal.vm.annotation.Contended;
import org.jspecify.annotations.Nullable;
import org.weftsim.engine.Outcome;
import org.weftsim.spi.internal.Detection;
import org.weftsim.spi.internal.Window;

/** One worker's detection plugin, its way of meeting, and its count of who meets whom. */
@Contended
public final class Meetings {
  private final PairCounts pairs = new PairCounts();
  private @Nullable Provider detection;
  private boolean inline;
  private long total;

  /** Creates one with no plugins yet. */
  public Meetings() {}

  public void openDetection(Provider provider) {
    detection = provider;
  }

  public void setInline(boolean wanted) {
    inline = wanted;
  }

  /** Returns a window whose faults bear the plugin's name. */
  public Window newWindow() {
    Provider provider = Objects.requireNonNull(detection);
    return new Guarded(provider, provider.call(Detection.class, Detection::newWindow));
  }

  /** Returns whether an event takes a peer that is at hand with no message. */
  public boolean areInline() {
    return inline;
  }

  /** Counts an event's first touch of a peer. */
  public void count(int lp, int peer) {
    total++;
    pairs.add(Math.min(lp, peer), Math.max(lp, peer));
  }

  public long total() {
    return total;
  }

  /** Returns the pairs of LPs that have met most, on all the workers together. */
  public static List<Outcome.Meeting> mostFrequent(List<Meetings> workers, int most) {
    List<Outcome.Meeting> counts = new ArrayList<>();
    workers.forEach(each -> each.pairs.forEach(counts::add));
    return mostFrequentOf(counts, most);
  }

  /** Adds up the counts of each pair, and returns the highest. */
  public static List<Outcome.Meeting> mostFrequentOf(List<Outcome.Meeting> counts, int most) {
    Map<List<Integer>, Long> sums = new HashMap<>();
    counts.forEach(pair -> sums.merge(List.of(pair.lp(), pair.peer()), pair.times(), Long::sum));
    return sums.entrySet().stream()
        .map(sum -> new Outcome.Meeting(sum.getKey().get(0), sum.getKey().get(1), sum.getValue()))
        .sorted(
            Comparator.comparingLong(Outcome.Meeting::times)
                .reversed()
                .thenComparingInt(Outcome.Meeting::lp)
                .thenComparingInt(Outcome.Meeting::peer))
        .limit(most)
        .toList();
  }

  private record Guarded(Provider provider, Window window) implements Window {
    @Override
    public int find(int lp) {
      try {
        return window.find(lp);
      } catch (RuntimeException e) {
        throw provider.blame(e);
      }
    }

    @Override
    public void open(int lp) {
      try {
        window.open(lp);
      } catch (RuntimeException e) {
        throw provider.blame(e);
      }
    }

    @Override
    public void closeAll() {
      try {
        window.closeAll();
      } catch (RuntimeException e) {
        throw provider.blame(e);
      }
    }
  }
}
