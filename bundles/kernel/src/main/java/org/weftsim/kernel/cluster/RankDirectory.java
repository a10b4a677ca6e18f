package org.weftsim.kernel.cluster;

import java.util.Arrays;
import java.util.stream.IntStream;

/** Which rank has each LP. That changes only at a cut. */
final class RankDirectory {
  private final int rank;
  private char[] ranks = {};
  private int[] own = {};

  RankDirectory(char[] ranks, int rank) {
    this.rank = rank;
    set(ranks);
  }

  void set(char[] next) {
    ranks = next;
    own = IntStream.range(0, next.length).filter(lp -> next[lp] == rank).toArray();
  }

  /** Returns each LP's rank, which the caller must not change. */
  char[] all() {
    return ranks;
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
