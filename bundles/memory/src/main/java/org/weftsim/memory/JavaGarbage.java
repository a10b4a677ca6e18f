package org.weftsim.memory;

import java.lang.management.ManagementFactory;
import java.lang.management.MemoryPoolMXBean;
import org.jspecify.annotations.Nullable;
import org.weftsim.jit.DontOptimize;

/**
 * Keeps garbage from piling up on the Java heap. The serial collector looks at its old generation
 * only once that has reached the heap's limit, and output or an agenda's arrays often live just
 * long enough to get there. There is one heap, so all runs of a process share this.
 */
@DontOptimize
public final class JavaGarbage {

  private static final long LEAST_BYTES = 80 << 20;

  private static volatile long collectAbove = LEAST_BYTES;

  private JavaGarbage() {}

  /** Collects if the old generation has grown by enough to pay for that. Any thread may. */
  public static void limit() {
    Runtime runtime = Runtime.getRuntime();
    if (runtime.totalMemory() - runtime.freeMemory() > collectAbove) {
      review();
    }
  }

  private static synchronized void review() {
    MemoryPoolMXBean old = Serial.OLD_GENERATION;
    if (old == null) {
      // The other collectors look after themselves.
      collectAbove = Long.MAX_VALUE;
    } else if (old.getUsage().getUsed() > collectAbove) {
      System.gc();
      long live = old.getUsage().getUsed();
      collectAbove = live + Math.max(LEAST_BYTES, live / 2);
    }
  }

  /** A class of its own, since most runs never need what takes a while to load. */
  private static final class Serial {
    static final @Nullable MemoryPoolMXBean OLD_GENERATION =
        ManagementFactory.getMemoryPoolMXBeans().stream()
            .filter(pool -> pool.getName().equals("Tenured Gen"))
            .findAny()
            .orElse(null);
  }
}
