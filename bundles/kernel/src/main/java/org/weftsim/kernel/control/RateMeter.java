package org.weftsim.kernel.control;

import org.jspecify.annotations.Nullable;

/** Measures one sample of a run after another. */
final class RateMeter {
  /** What happened in some wall time, with at least one event. */
  record Sample(long nanos, long events, long rendezvous, long allocatedBytes) {
    double nanosPerEvent() {
      return (double) nanos / events;
    }

    double rendezvousPerEvent() {
      return (double) rendezvous / events;
    }

    double bytesPerEvent() {
      return (double) allocatedBytes / events;
    }
  }

  private final Gauges gauges;
  private Sample start;

  RateMeter(Gauges gauges) {
    this.gauges = gauges;
    this.start = read(gauges);
  }

  private static Sample read(Gauges gauges) {
    return new Sample(
        gauges.nanos(), gauges.events(), gauges.rendezvous(), gauges.allocatedBytes());
  }

  void restart() {
    start = read(gauges);
  }

  /** Returns how long the present sample has lasted. */
  long age() {
    return gauges.nanos() - start.nanos();
  }

  /** Ends the present sample, if it has lasted so long and has an event, and begins the next. */
  @Nullable Sample take(long least) {
    if (age() < least || gauges.events() <= start.events()) {
      return null;
    }
    Sample from = start;
    restart();
    return new Sample(
        start.nanos() - from.nanos(),
        start.events() - from.events(),
        start.rendezvous() - from.rendezvous(),
        start.allocatedBytes() - from.allocatedBytes());
  }
}
