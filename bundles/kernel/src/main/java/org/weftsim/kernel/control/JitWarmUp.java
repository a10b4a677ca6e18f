package org.weftsim.kernel.control;

import java.time.Duration;
import java.util.function.LongSupplier;

/**
 * Tells when the JIT has done with a run's hot code. One thread runs the model meanwhile, so
 * whatever more the process uses of the processors is the JIT's.
 *
 * <p>Code that the JIT has yet to optimize counts its branches in memory, which is many times
 * slower on two cores than on one.
 */
final class JitWarmUp {
  private final Gauges gauges;
  private final LongSupplier cpuNanos;
  private final double quietCores;
  private final long sampleNanos;
  private final long longestNanos;
  private long began = -1;
  private long sampleBegan;
  private long cpuAtSample;
  private boolean over;

  private JitWarmUp(
      Gauges gauges, LongSupplier cpuNanos, double quietCores, long sampleNanos, Duration longest) {
    this.gauges = gauges;
    this.cpuNanos = cpuNanos;
    this.quietCores = quietCores;
    this.sampleNanos = sampleNanos;
    this.longestNanos = longest.toNanos();
    this.over = longest.isZero();
  }

  /** Returns one for a JIT that has a core to itself. It ends after a time at the latest. */
  static JitWarmUp onSpareCore(Gauges gauges, Duration longest) {
    return new JitWarmUp(
        gauges, gauges::cpuNanos, Constants.QUIET_CORES, Constants.JIT_SAMPLE, longest);
  }

  /** The same for one that may have to take turns with the calling thread, and so takes longer. */
  static JitWarmUp onSharedCore(Gauges gauges, Duration longest) {
    return new JitWarmUp(
        gauges,
        () -> gauges.cpuNanos() - gauges.threadCpuNanos(),
        Constants.QUIET_SHARE,
        Constants.SHARED_JIT_SLOWDOWN * Constants.JIT_SAMPLE,
        longest.multipliedBy(Constants.SHARED_JIT_SLOWDOWN));
  }

  /** Returns whether the warm-up is over. The first call starts it. */
  boolean isOver() {
    long now = gauges.nanos();
    if (!over && (began < 0 || now - sampleBegan >= sampleNanos)) {
      long cpu = cpuNanos.getAsLong();
      if (began < 0) {
        began = now;
      } else {
        over = cpu - cpuAtSample < quietCores * (now - sampleBegan) || now - began >= longestNanos;
      }
      sampleBegan = now;
      cpuAtSample = cpu;
    }
    return over;
  }
}
