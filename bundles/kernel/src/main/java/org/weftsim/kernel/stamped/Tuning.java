package org.weftsim.kernel.stamped;

import java.util.SplittableRandom;

/**
 * The numbers that stamped windows go by. Only speed depends on them.
 *
 * @param mostEntries of each kind in the {@link StampTable}
 * @param smallStock the bytes up to which a stock is logged whole
 * @param mostLogBytes what one worker's log may take of the Java heap
 * @param eventsPerCommit a worker commits after so many
 * @param leastLead the fewest events that a worker may be ahead of another
 */
public record Tuning(
    int mostEntries, long smallStock, long mostLogBytes, int eventsPerCommit, int leastLead) {
  private static final int MOST_ENTRIES = 1 << 16;
  private static final long MEMORY_PER_ENTRY = 1 << 13;
  private static final long LEAST_LOG_BYTES = 1 << 20;
  private static final long MOST_LOG_BYTES = 32 << 20;

  /** Returns the fastest, for so many workers within a memory limit. */
  public static Tuning of(long limitBytes, int workers) {
    return new Tuning(
        Math.clamp(limitBytes / MEMORY_PER_ENTRY, 1, MOST_ENTRIES),
        256,
        Math.clamp(limitBytes / 16 / workers, LEAST_LOG_BYTES, MOST_LOG_BYTES),
        512,
        2);
  }

  /** Returns one for {@code --check}, with which even a small model meets each limit. */
  public static Tuning seeded(long limitBytes, long seed) {
    SplittableRandom random = new SplittableRandom(Long.rotateLeft(seed, 17));
    return new Tuning(
        Math.min(of(limitBytes, 1).mostEntries(), 4 << random.nextInt(14)),
        random.nextBoolean() ? 0 : 256,
        (16L << 10) << random.nextInt(8),
        1 << random.nextInt(9),
        4 << random.nextInt(7));
  }
}
