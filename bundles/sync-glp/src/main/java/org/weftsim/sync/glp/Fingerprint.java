package org.weftsim.sync.glp;

import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import org.weftsim.jit.DontOptimize;

/** A Bloom filter of a group's members, with three hash functions. */
@DontOptimize
final class Fingerprint {
  private static final int HASHES = 3;
  private static final int BITS_PER_MEMBER = 32;
  private static final int LEAST_BITS = 256;

  private final int size;
  private final int members;
  private final BitSet bits;

  Fingerprint(List<Integer> lps) {
    this(lps, Math.max(LEAST_BITS, BITS_PER_MEMBER * lps.size()));
  }

  private Fingerprint(List<Integer> lps, int size) {
    this.size = size;
    this.members = lps.size();
    this.bits = new BitSet(size);
    for (int lp : lps) {
      SplittableRandom hashes = new SplittableRandom(lp);
      for (int i = 0; i < HASHES; i++) {
        bits.set(hashes.nextInt(size));
      }
    }
  }

  /** Estimates the members that another group shares with this, as a part of the larger one. */
  double similarity(List<Integer> lps) {
    BitSet other = new Fingerprint(lps, size).bits;
    double separate = estimate(bits) + estimate(other);
    other.or(bits);
    return Math.clamp((separate - estimate(other)) / Math.max(members, lps.size()), 0, 1);
  }

  /** A full filter would stand for infinitely many, so one bit is taken to be clear. */
  private double estimate(BitSet set) {
    return -Math.log1p(-(double) Math.min(size - 1, set.cardinality()) / size) * size / HASHES;
  }
}
