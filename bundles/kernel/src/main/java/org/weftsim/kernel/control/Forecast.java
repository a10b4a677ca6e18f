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
    this.warmUp = JitWarmUp.onSpareCore(gauges, longestWarmUp);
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

  /** Returns why stamps or Time Warp are not worth starting, or null if they are. */
  @Nullable OneCoreReason against(Strategy strategy) {
    boolean warm = warmUp.isOver();
    if (strategy == Strategy.STAMPS && gauges.workPerEvent() >= Constants.HEAVY_WORK) {
      // Their work tells what they will take once compiled, so there is no need to wait for that.
      double least = Math.min(nanosPerEvent, Constants.NANOS_PER_WORK * gauges.workPerEvent());
      if (gauges.nanosLeft(least) * saving(strategy, least) > Constants.STAMPS_START) {
        return null;
      }
    }
    double saving = saving(strategy, nanosPerEvent);
    if (saving <= 0) {
      return hindrance();
    }
    long start =
        strategy == Strategy.STAMPS ? Constants.LIGHT_STAMPS_START : Constants.TIME_WARP_START;
    boolean pays =
        overhead(strategy) < Constants.NEGLIGIBLE * nanosPerEvent
            || (warm && gauges.nanosLeft(nanosPerEvent) * saving > start);
    return pays && gauges.nanos() >= settledAt ? null : OneCoreReason.TOO_SHORT;
  }

  /** Returns whether the Java heap should be much faster than one core is, and beat a strategy. */
  boolean favoursHeap(Strategy rival) {
    return nanosPerEvent > 0
        && (mostlyTouchesPeers()
            || (heapSaving() > Constants.STOCKS_OVERHEAD
                && saving(rival, nanosPerEvent) < Constants.STOCKS_OVERHEAD));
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

  /** Returns what keeps more cores from gaining more. */
  OneCoreReason hindrance() {
    return rendezvous * Constants.TIME_WARP_PER_RENDEZVOUS > Constants.TIME_WARP_PER_EVENT
        ? OneCoreReason.SHARED_STATE
        : OneCoreReason.LIGHT_EVENTS;
  }

  private double overhead(Strategy strategy) {
    return strategy == Strategy.STAMPS
        ? Constants.STAMPS_PER_EVENT + rendezvous * Constants.STAMPS_PER_RENDEZVOUS
        : Constants.TIME_WARP_PER_EVENT + rendezvous * Constants.TIME_WARP_PER_RENDEZVOUS;
  }

  /** Returns the share of an event's time on one core that a strategy should save. */
  private double saving(Strategy strategy, double cost) {
    return 1 - (cost + overhead(strategy)) / (Constants.CORE_SHARE * threads * cost);
  }
}
