package org.weftsim.kernel.drive;

/** Always speculates, on every thread once it is warm. */
public final class FixedPace implements Pace {
  private final WarmUp warmUp;

  /** Creates the pace of a run that is about to start. */
  public FixedPace(WarmUp warmUp) {
    this.warmUp = warmUp;
  }

  @Override
  public Gear gear() {
    return warmUp.isOver() ? Gear.PARALLEL : Gear.WARMING;
  }

  @Override
  public boolean advance(long nanos, long events, long meetings, double share) {
    return warmUp.isOver() || !warmUp.advance(nanos);
  }
}
