package org.weftsim.kernel.drive;

/** Always speculates, on every thread once the JIT has had its time. */
public final class FixedPace implements Pace {
  private final long warmUpNanos;
  private Gear gear;

  /** Creates a pace that warms up for a time. */
  public FixedPace(long warmUpNanos) {
    this.warmUpNanos = warmUpNanos;
    this.gear = warmUpNanos > 0 ? Gear.WARMING : Gear.PARALLEL;
  }

  @Override
  public Gear gear() {
    return gear;
  }

  @Override
  public boolean advance(long nanos, long events, double share) {
    if (gear == Gear.WARMING && nanos >= warmUpNanos) {
      gear = Gear.PARALLEL;
      return false;
    }
    return true;
  }
}
