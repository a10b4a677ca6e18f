package org.weftsim.kernel.globals;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.LongStream;
import org.weftsim.globals.Globals;
import org.weftsim.globals.Promotions;
import org.weftsim.kernel.globals.SharedGlobals.Range;
import org.weftsim.memory.Shapes;

/**
 * The counters of a run on ranks, where every rank has a copy of the globals and no variable has
 * versions. What committed events add or store waits for the cut, where every rank adds all of it
 * in key order. An event that reads a counter runs at a cut; if such events outweigh the sums, the
 * variable is plain for good. The methods are collective, and all ranks come to the same counters.
 */
final class ReplicatedSums {
  private static final int RANGE_WORDS = 4;

  /** A phase that a counter has ended is paid for by so many sums. */
  private static final int SUMS_PER_CUT = 4;

  private static final int FIRST_CREDIT = 8 * SUMS_PER_CUT;
  private static final int MOST_CREDIT = 64 * SUMS_PER_CUT;

  private final SharedGlobals.Replicas replicas;
  private final Promotions barred;
  private final List<Range> counters = new ArrayList<>();
  private boolean allBarred;
  private long credit = FIRST_CREDIT;

  ReplicatedSums(SharedGlobals.Replicas replicas, Shapes shapes) {
    this.replicas = replicas;
    this.barred = new Promotions(shapes);
  }

  /** Returns whether a plain variable may become a counter. Any worker may ask. */
  boolean mayCount(long ref, long at, long bytes) {
    return !allBarred
        && (bytes >= Promotions.WHOLE_CHUNK ? barred.isPlain(ref) : barred.isPlain(ref, at, bytes));
  }

  /** Hears what this rank's events were refused, and returns whether the counters change. */
  boolean review(List<Range> refused) {
    long[] words =
        replicas.gather(
            refused.stream()
                .distinct()
                .flatMapToLong(
                    range ->
                        LongStream.of(
                            range.ref(), range.at(), range.bytes(), range.withVersions() ? 1 : 0))
                .toArray());
    List<Range> misused = new ArrayList<>();
    int before = counters.size();
    for (int at = 0; at < words.length; at += RANGE_WORDS) {
      (words[at + 3] == 0 ? counters : misused)
          .add(new Range(words[at], words[at + 1], words[at + 2], false));
    }
    credit -= misused.isEmpty() ? 0 : SUMS_PER_CUT;
    if (credit >= 0) {
      return counters.size() > before;
    }
    credit = FIRST_CREDIT;
    // The filter of the counters can take in more than was asked for.
    allBarred = misused.stream().anyMatch(range -> !mayCount(range));
    misused.forEach(range -> barred.promote(range.ref(), range.at(), range.bytes(), false));
    counters.removeIf(range -> !mayCount(range));
    return true;
  }

  private boolean mayCount(Range range) {
    return mayCount(range.ref(), range.at(), range.bytes());
  }

  List<Range> counters() {
    return counters;
  }

  /** Brings every rank's sums and updates into this rank's copy. */
  void settle(Globals globals) {
    long[] own = globals.takeSums();
    long[] all =
        replicas.gather(LongStream.concat(LongStream.of(own.length), LongStream.of(own)).toArray());
    List<long[]> byRank = new ArrayList<>();
    for (int at = 0; at < all.length; at += 1 + (int) all[at]) {
      byRank.add(Arrays.copyOfRange(all, at + 1, at + 1 + (int) all[at]));
    }
    List<Globals.Update> updates = new ArrayList<>();
    credit = Math.min(MOST_CREDIT, credit + globals.addSums(byRank, updates::add));
    if (!updates.isEmpty()) {
      replicas.update(updates);
    }
  }
}
