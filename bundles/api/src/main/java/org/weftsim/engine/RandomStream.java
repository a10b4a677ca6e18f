package org.weftsim.engine;

import java.util.random.RandomGenerator;

/**
 * An LP's random numbers. The n-th is a function of the seed, the LP and n, so the count of draws
 * is all that has to roll back.
 */
public final class RandomStream implements RandomGenerator {
  private final long key;
  private final int lp;

  /** Creates a view of the stream; views of the same stream share its position. */
  public RandomStream(long seed, int lp) {
    this.key = Hashes.mix(Hashes.mix(seed + Hashes.GOLDEN) + (lp + 1L) * Hashes.GOLDEN);
    this.lp = lp;
  }

  @Override
  public long nextLong() {
    return at(Host.current().countDraw(lp));
  }

  long at(long position) {
    // The key enters twice, so that no stream is a shifted copy of another.
    return Hashes.mix(Hashes.mix(key + position * Hashes.GOLDEN) ^ key);
  }
}
