package org.weftsim.engine;

/** The hash functions that results depend on. Changing one changes users' results. */
public final class Hashes {
  static final long GOLDEN = 0x9e3779b97f4a7c15L;

  private Hashes() {}

  /** Scrambles the bits, one to one (Stafford's variant 13). */
  public static long mix(long bits) {
    long z = (bits ^ (bits >>> 30)) * 0xbf58476d1ce4e5b9L;
    z = (z ^ (z >>> 27)) * 0x94d049bb133111ebL;
    return z ^ (z >>> 31);
  }

  /**
   * Returns one event's share of the digest. The digest is the sum of these over the committed
   * calls of {@code on}: the keys already say the order, so workers may add theirs in any.
   */
  public static long ofEvent(long timeBits, long depth, int sender, long count, int target) {
    return mix(
        (timeBits ^ (timeBits >>> 32)) * GOLDEN
            + depth * 0xc2b2ae3d27d4eb4fL
            + sender * 0x165667b19e3779f9L
            + count * 0xd6e8feb86659fd93L
            + target * 0xa0761d6478bd642fL);
  }

  /** Returns the hash of the state object that a creator made after {@code count} others. */
  public static int ofObject(int creator, int count) {
    return (int) (mix(((long) creator << 32) + Integer.toUnsignedLong(count) + GOLDEN) >>> 33);
  }
}
