package org.weftsim.kernel.drive;


/**
 * Speculates while that is seen to be faster than running events one by one. Light events that meet
 * often may never gain from a second core, and a busy machine may have none to give.
 *
 * <p>Speculation has an account of time. It earns what it gains on the sequential rate, and a small
 * allowance besides. When that is spent, the run is sequential until there is enough for another try.
 */
public final class MeasuredPace implements Pace {
  private static final long MILLI = 1_000_000;
  private static final double ALLOWANCE = 0.04;
  private static final long MOST_CREDIT = 80 * MILLI;
  private static final long FIRST_STAKE = 2 * MILLI;

  /** The sequential rate is measured over this long, and again after ever longer terms. */
  private static final long SAMPLE = 15 * MILLI;

  private static final long FIRST_TERM = 60 * MILLI;
  private static final long LONGEST_TERM = 4000 * MILLI;

  /** Early on, short spells of speculation get its code compiled while the run goes on at speed. */
  private static final long YOUTH = 1200 * MILLI;

  private static final long WARMING_SPELL = 4 * MILLI;

  private Gear gear = Gear.SEQUENTIAL;
  private long gearNanos;
  private long gearEvents;
  private long lastNanos;
  private long lastEvents;
  private double sequentialNanosPerEvent;
  private double credit;
  private long stake = FIRST_STAKE;
  private long term = FIRST_TERM;
  private boolean winning;

  /** Creates the pace of a run that is about to start. */
  public MeasuredPace() {}

  @Override
  public Gear gear() {
    return gear;
  }

  @Override
  public boolean advance(long nanos, long events) {
    credit += ALLOWANCE * (nanos - lastNanos);
    if (gear == Gear.PARALLEL) {
      credit += (events - lastEvents) * sequentialNanosPerEvent - (nanos - lastNanos);
    }
    credit = Math.clamp(credit, -MOST_CREDIT, MOST_CREDIT);
    lastNanos = nanos;
    lastEvents = events;
    Gear next =
        switch (gear) {
          case SEQUENTIAL -> afterSequential(nanos, events);
          case WARMING -> nanos - gearNanos < WARMING_SPELL ? Gear.WARMING : shift(Gear.SEQUENTIAL);
          case PARALLEL -> afterParallel(nanos);
        };
    boolean stays = next == gear;
    gear = next;
    return stays;
  }

  private Gear afterSequential(long nanos, long events) {
    if (nanos - gearNanos < SAMPLE || events <= gearEvents) {
      return Gear.SEQUENTIAL;
    }
    sequentialNanosPerEvent = (double) (nanos - gearNanos) / (events - gearEvents);
    if (winning || credit >= stake) {
      return shift(Gear.PARALLEL);
    }
    return shift(nanos < YOUTH ? Gear.WARMING : Gear.SEQUENTIAL);
  }

  private Gear afterParallel(long nanos) {
    if (credit < 0) {
      // Logs have to be taken and caches filled before a try can pay, so later tries are longer.
      stake = nanos < YOUTH ? FIRST_STAKE : Math.min(MOST_CREDIT / 2, 2 * stake);
      term = FIRST_TERM;
      credit = Math.max(credit, -stake);
      winning = false;
      return shift(Gear.SEQUENTIAL);
    }
    if (nanos - gearNanos < term) {
      return Gear.PARALLEL;
    }
    term = Math.min(LONGEST_TERM, 4 * term);
    stake = FIRST_STAKE;
    winning = true;
    return shift(Gear.SEQUENTIAL);
  }

  private Gear shift(Gear next) {
    gearNanos = lastNanos;
    gearEvents = lastEvents;
    return next;
  }
}
