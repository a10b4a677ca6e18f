package org.weftsim.kernel.control;

import java.time.Duration;

/**
 * Tells when the JIT has done with a run's hot code. One thread runs the model meanwhile, so
 * whatever more the process uses of the processors is the JIT's.
 *
 * <p>Code that the JIT has yet to optimize counts its branches in memory, which is many times
 * slower on two cores than on one.
 */
final class JitWarmUp {
  private final Gauges gauges;
  private final long longestNanos;
  private long began = -1;
  private long sampleBegan;
  private long cpuAtSample;
  private boolean over;

  /** Creates one that ends after a time at the latest. */
  JitWarmUp(Gauges gauges, Duration longest) {
    this.gauges = gauges;
    this.longestNanos = longest.toNanos();
    this.over = longest.isZero();
  }

  /** Returns whether the warm-up is over. The first call starts it. */
  boolean isOver() {
    long now = gauges.nanos();
    if (!over && (began < 0 || now - sampleBegan >= Constants.JIT_SAMPLE)) {
      long cpu = gauges.cpuNanos();
      if (began < 0) {
        began = now;
      } else {
        over =
            cpu - cpuAtSample < Constants.QUIET_CORES * (now - sampleBegan)
                || now - began >= longestNanos;
      }
      sampleBegan = now;
      cpuAtSample = cpu;
    }
    return over;
  }
}
