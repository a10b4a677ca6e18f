package org.weftsim.memory;

import com.sun.jna.Native;
import com.sun.jna.Platform;
import java.util.BitSet;

/** The processors that the calling thread may run on. Only Linux lets it choose. */
public final class Affinity {
  private static final int MOST_PROCESSORS = 8192;

  private Affinity() {}

  /** Returns their numbers, or none if the system does not say. */
  public static int[] processors() {
    long[] mask = new long[MOST_PROCESSORS / Long.SIZE];
    return Platform.isLinux() && Calls.sched_getaffinity(0, bytesOf(mask), mask) == 0
        ? BitSet.valueOf(mask).stream().toArray()
        : new int[0];
  }

  /** Keeps the thread to some of them. A refusal only costs speed. */
  public static void keepTo(int... processors) {
    BitSet wanted = new BitSet();
    for (int processor : processors) {
      wanted.set(processor);
    }
    long[] mask = wanted.toLongArray();
    Calls.sched_setaffinity(0, bytesOf(mask), mask);
  }

  private static long bytesOf(long[] mask) {
    return (long) mask.length * Long.BYTES;
  }

  private static final class Calls {
    static {
      Native.register(Calls.class, Platform.C_LIBRARY_NAME);
    }

    static native int sched_getaffinity(int thread, long bytes, long[] mask);

    static native int sched_setaffinity(int thread, long bytes, long[] mask);
  }
}
