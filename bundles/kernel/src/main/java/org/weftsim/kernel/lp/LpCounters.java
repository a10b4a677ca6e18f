package org.weftsim.kernel.lp;

import org.weftsim.memory.Ram;
import org.weftsim.memory.Refs;
import org.weftsim.memory.Stock;
import org.weftsim.save.SavedCounters;

/** The engine's words in a stock. They are part of the LP's state, and roll back with it. */
public final class LpCounters {
  /** Their size in bytes. */
  public static final int BYTES = Refs.ROOT_OFFSET - Stock.ENGINE_WORDS;

  private static final int SENDS = Stock.ENGINE_WORDS;
  private static final int DRAWS = SENDS + 8;
  private static final int OBJECTS = DRAWS + 8;
  private static final int FINISHED = OBJECTS + 4;

  private LpCounters() {}

  /** Counts a send, and returns the count with it. */
  public static long countSend(long base) {
    long count = Ram.getLong(base + SENDS) + 1;
    Ram.putLong(base + SENDS, count);
    return count;
  }

  /** Counts a random draw, and returns the count before it. */
  public static long countDraw(long base) {
    long count = Ram.getLong(base + DRAWS);
    Ram.putLong(base + DRAWS, count + 1);
    return count;
  }

  /** Counts a new state object, and returns the count before it. */
  public static int countObject(long base) {
    int count = Ram.getInt(base + OBJECTS);
    Ram.putInt(base + OBJECTS, count + 1);
    return count;
  }

  public static boolean isFinished(long base) {
    return Ram.getInt(base + FINISHED) != 0;
  }

  public static void finish(long base) {
    Ram.putInt(base + FINISHED, 1);
  }

  /** Returns all of them, for a save. */
  public static SavedCounters read(long base) {
    return new SavedCounters(
        Ram.getLong(base + SENDS),
        Ram.getLong(base + DRAWS),
        Ram.getInt(base + OBJECTS),
        isFinished(base));
  }

  /** Sets all of them, from a save. */
  public static void write(long base, SavedCounters saved) {
    Ram.putLong(base + SENDS, saved.sends());
    Ram.putLong(base + DRAWS, saved.draws());
    Ram.putInt(base + OBJECTS, saved.objects());
    Ram.putInt(base + FINISHED, saved.finished() ? 1 : 0);
  }
}
