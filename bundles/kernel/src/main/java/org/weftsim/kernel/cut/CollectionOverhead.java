package org.weftsim.kernel.cut;

/** Tells when a run does little but collect, because what is live all but fills its memory. */
final class CollectionOverhead {
  private static final long LEAST_NANOS = 1_000_000_000;
  private static final int LEAST_COLLECTIONS = 8;
  private static final int MOST_PER_OTHER_WORK = 9;

  private long since;
  private long collecting;
  private int collections;

  /** Hears of a collection, and returns whether the run has been crawling for a while. */
  boolean isExcessive(long began, long ended, boolean nearlyFull) {
    collecting += ended - began;
    boolean longEnough = ++collections >= LEAST_COLLECTIONS && collecting >= LEAST_NANOS;
    boolean excessive = collecting > MOST_PER_OTHER_WORK * (ended - since - collecting);
    if (!nearlyFull || longEnough || collections == 1) {
      since = ended;
      collecting = 0;
      collections = nearlyFull ? 1 : 0;
    }
    return nearlyFull && longEnough && excessive;
  }
}
