package org.weftsim.kernel.control;

import java.time.Duration;
import org.jspecify.annotations.Nullable;
import org.weftsim.run.OneCoreReason;

/** What other modes should take, going by events that run one by one in stocks. */
final class Forecast {
  private final Gauges gauges;
  private final int threads;

  /**
   * Until the model's code is compiled, its events look heavier and the run longer than they are.
   */
  private final JitWarmUp warmUp;

  private double nanosPerEvent;
  private double rendezvous;
  private double bytes;
  private long settledAt;

  Forecast(Gauges gauges, int threads, Duration longestWarmUp) {
    this.gauges = gauges;
    this.threads = threads;
    this.warmUp = new JitWarmUp(gauges, longestWarmUp);
  }

  void hear(RateMeter.Sample sample) {
    double cost = sample.nanosPerEvent();
    if (nanosPerEvent == 0 || cost < 0.85 * nanosPerEvent) {
      settledAt = gauges.nanos() + Constants.SETTLING;
    }
    // A sample can only be slowed by chance, so a quick one counts at once and a slow one by
    // degrees.
    nanosPerEvent = nanosPerEvent == 0 ? cost : Math.min(cost, 1.03 * nanosPerEvent);
    rendezvous = sample.rendezvousPerEvent();
    bytes = sample.bytesPerEvent();
  }

  /** Returns what an event takes one by one, or zero before any sample. */
  double nanosPerEvent() {
    return nanosPerEvent;
  }

  /** Returns why Time Warp is not worth starting, or null if it is. */
  @Nullable OneCoreReason againstTimeWarp() {
    boolean warm = warmUp.isOver();
    double saving = 1 - inTimeWarp() / nanosPerEvent;
    if (saving <= 0) {
      return hindrance();
    }
    boolean pays =
        timeWarpOverhead() < Constants.NEGLIGIBLE * nanosPerEvent
            || (warm && gauges.nanosLeft(nanosPerEvent) * saving > Constants.TIME_WARP_START);
    return pays && gauges.nanos() >= settledAt ? null : OneCoreReason.TOO_SHORT;
  }

  /** Returns whether the Java heap should be much faster than one core is, and beat Time Warp. */
  boolean favoursHeap() {
    return nanosPerEvent > 0
        && (mostlyTouchesPeers()
            || (heapSaving() > Constants.STOCKS_OVERHEAD
                && inTimeWarp() > (1 - Constants.STOCKS_OVERHEAD) * nanosPerEvent));
  }

  /**
   * Counts show that long before the clock can, to which events look heavy until they are compiled.
   */
  private boolean mostlyTouchesPeers() {
    return rendezvous >= Constants.MANY_RENDEZVOUS
        && gauges.workPerEvent() < Constants.WORK_PER_RENDEZVOUS * rendezvous;
  }

  /** Returns the share of the time that the Java heap should save. */
  double heapSaving() {
    double overhead =
        Constants.STOCKS_PER_EVENT
            + rendezvous * Constants.STOCKS_PER_RENDEZVOUS
            + bytes * Constants.STOCKS_PER_BYTE;
    return mostlyTouchesPeers()
        ? Constants.MOST_OVERHEAD
        : Math.min(Constants.MOST_OVERHEAD, overhead / nanosPerEvent);
  }

  /** Returns what keeps Time Warp from gaining more. */
  OneCoreReason hindrance() {
    return timeWarpOverhead() > 2 * Constants.TIME_WARP_PER_EVENT
        ? OneCoreReason.SHARED_STATE
        : OneCoreReason.LIGHT_EVENTS;
  }

  private double timeWarpOverhead() {
    return Constants.TIME_WARP_PER_EVENT + rendezvous * Constants.TIME_WARP_PER_RENDEZVOUS;
  }

  private double inTimeWarp() {
    return (nanosPerEvent + timeWarpOverhead()) / (Constants.CORE_SHARE * threads);
  }
}
