package org.weftsim.memory;

import java.util.BitSet;

/** The processors that the calling thread may run on. */
public final class Affinity {
  private static final int MOST_PROCESSORS = 8192;

  private Affinity() {}

  /** Returns their numbers, or none if the system does not say. */
  public static int[] processors() {
    long[] mask = new long[MOST_PROCESSORS / Long.SIZE];
    return Libc.readAffinity(mask) ? BitSet.valueOf(mask).stream().toArray() : new int[0];
  }

  /** Keeps the thread to some of them. A refusal only costs speed. */
  public static void keepTo(int... processors) {
    BitSet mask = new BitSet();
    for (int processor : processors) {
      mask.set(processor);
    }
    Libc.writeAffinity(mask.toLongArray());
  }
}
