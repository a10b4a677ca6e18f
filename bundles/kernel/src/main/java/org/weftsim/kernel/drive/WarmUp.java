package org.weftsim.kernel.drive;

import java.time.Duration;
import java.util.function.LongSupplier;

/**
 * Tells when the JIT has done with a run's hot code. One thread runs the model meanwhile, so
 * whatever more the process uses of the processors is the JIT's.
 */
public final class WarmUp {
  /** The system counts processor time in steps of 10 ms. */
  private static final long WINDOW = 80_000_000;

  private static final double QUIET = 1.4;

  private final long longestNanos;
  private final LongSupplier cpuNanos;
  private long began = -1;
  private long windowBegan;
  private long cpuAtWindow;
  private boolean over;

  /** Creates one that watches this process, and ends after a time at the latest. */
  public WarmUp(Duration longest) {
    this(
        longest,
        () -> ProcessHandle.current().info().totalCpuDuration().orElse(Duration.ZERO).toNanos());
  }

  WarmUp(Duration longest, LongSupplier cpuNanos) {
    this.longestNanos = longest.toNanos();
    this.cpuNanos = cpuNanos;
    this.over = longest.isZero();
  }

  /** Returns one like this that has not begun, for other code. */
  WarmUp another() {
    return new WarmUp(Duration.ofNanos(longestNanos), cpuNanos);
  }

  public boolean isOver() {
    return over;
  }

  /** Hears the wall time, and returns whether the warm-up is over. The first call starts it. */
  public boolean advance(long nanos) {
    if (!over && (began < 0 || nanos - windowBegan >= WINDOW)) {
      long cpu = cpuNanos.getAsLong();
      if (began < 0) {
        began = nanos;
      } else {
        over = cpu - cpuAtWindow < QUIET * (nanos - windowBegan) || nanos - began >= longestNanos;
      }
      windowBegan = nanos;
      cpuAtWindow = cpu;
    }
    return over;
  }
}
