package org.weftsim.kernel.cluster;

import java.util.Arrays;
import java.util.stream.IntStream;

/** Which rank has each LP. It never changes. */
final class RankDirectory {
  private final char[] ranks;
  private final int[] own;

  RankDirectory(char[] ranks, int rank) {
    this.ranks = ranks;
    this.own = IntStream.range(0, ranks.length).filter(lp -> ranks[lp] == rank).toArray();
  }

  int lps() {
    return ranks.length;
  }

  int rankOf(int lp) {
    return ranks[lp];
  }

  /** Returns the number of this rank's LPs. */
  int size() {
    return own.length;
  }

  /** Returns one of this rank's LPs, in the order of their ids. */
  int own(int index) {
    return own[index];
  }

  /** Spreads this rank's LPs evenly over all ids. */
  int standIn(int lp) {
    return (int) ((long) Arrays.binarySearch(own, lp) * ranks.length / own.length);
  }
}
