package org.weftsim.kernel.drive;

/**
 * Speculates where that pays. Light events that meet often may never gain from a second core, a
 * short run may not earn back the compiling of the speculative path, and a busy machine may have no
 * core to give.
 *
 * <p>A run starts sequentially. Once the forecast is good, speculation gets a stake of time, and
 * earns what it gains on the sequential rate. If that is spent, the run is sequential again for so
 * long that the loss is small beside it.
 */
public final class MeasuredPace implements Pace {
  private static final long MILLI = 1_000_000;

  /** No forecast is made until the rate has not jumped for this long. */
  private static final long SETTLING = 250 * MILLI;

  // About what speculation adds to an event and to a rendezvous, and what starting it costs.
  // The first lies between 55 and 350 ns, by the machine; a vain start costs more than none.
  private static final double NANOS_FOR_SPECULATING = 200;
  private static final double NANOS_PER_MEETING = 1500;
  private static final long START_UP = 2500 * MILLI;

  /** Events beside which the overhead is this small need no forecast, and may get heavier still. */
  private static final double NEGLIGIBLE = 0.03;

  private static final long STAKE = 300 * MILLI;
  private static final int REST_PER_LOSS = 25;

  /** The sequential rate is taken over this long, and again after each term of speculation. */
  private static final long SAMPLE = 25 * MILLI;

  private static final long FIRST_TERM = 800 * MILLI;
  private static final long LONGEST_TERM = 5000 * MILLI;

  private final int threads;
  private final WarmUp warmUp;

  /**
   * Until the model's code is compiled, its events look heavier and the run longer than they are.
   */
  private final WarmUp sequentialWarmUp;

  private Gear gear = Gear.SEQUENTIAL;
  private long gearNanos;
  private long gearEvents;
  private long lastNanos;
  private long lastEvents;
  private long lastMeetings;
  private long gearMeetings;
  private double nanosPerEvent;
  private double credit;
  private long notBefore;
  private long term = FIRST_TERM;
  private boolean spent;

  /** Creates the pace of a run that is about to start, and may use so many threads. */
  public MeasuredPace(int threads, WarmUp warmUp) {
    this.warmUp = warmUp;
    this.sequentialWarmUp = warmUp.another();
    this.threads = threads;
  }

  @Override
  public Gear gear() {
    return gear;
  }

  @Override
  public boolean advance(long nanos, long events, long meetings, double share) {
    if (gear == Gear.PARALLEL) {
      double gain = (events - lastEvents) * nanosPerEvent - (nanos - lastNanos);
      credit = Math.min(STAKE, credit + gain);
    }
    lastNanos = nanos;
    lastEvents = events;
    lastMeetings = meetings;
    Gear next =
        switch (gear) {
          case SEQUENTIAL -> hasSampled() ? afterSequential(share) : gear;
          case SAMPLING -> hasSampled() ? afterSampling() : gear;
          case WARMING -> warmUp.advance(nanos) ? shift(Gear.PARALLEL) : gear;
          case PARALLEL -> afterParallel();
        };
    boolean stays = next == gear;
    gear = next;
    return stays;
  }

  @Override
  public void skipTo(long nanos, long events, long meetings) {
    lastNanos = nanos;
    lastEvents = events;
    lastMeetings = meetings;
    gear = shift(gear);
  }

  private boolean hasSampled() {
    return lastNanos - gearNanos >= SAMPLE && lastEvents > gearEvents;
  }

  private double sample() {
    return (double) (lastNanos - gearNanos) / (lastEvents - gearEvents);
  }

  private Gear afterSequential(double share) {
    if (nanosPerEvent == 0 || sample() < 0.85 * nanosPerEvent) {
      notBefore = Math.max(notBefore, lastNanos + SETTLING);
    }
    // A sample can only be slowed by chance, so a quick one counts at once and a slow one by
    // degrees.
    nanosPerEvent = nanosPerEvent == 0 ? sample() : Math.min(sample(), 1.03 * nanosPerEvent);
    sequentialWarmUp.advance(lastNanos);
    if (lastNanos < notBefore || !promises(share)) {
      return shift(Gear.SEQUENTIAL);
    }
    credit = STAKE;
    return shift(warmUp.isOver() ? Gear.PARALLEL : Gear.WARMING);
  }

  private boolean promises(double share) {
    double nanosLeft = share > 0 ? lastEvents * nanosPerEvent * (1 - share) / share : lastNanos;
    double meetings = (double) (lastMeetings - gearMeetings) / (lastEvents - gearEvents);
    double overhead = NANOS_FOR_SPECULATING + meetings * NANOS_PER_MEETING;
    double saving = 1 - (nanosPerEvent + overhead) / (threads * nanosPerEvent);
    return overhead < NEGLIGIBLE * nanosPerEvent
        || (sequentialWarmUp.isOver() && nanosLeft * saving > START_UP);
  }

  private Gear afterParallel() {
    spent = credit < 0;
    return spent || lastNanos - gearNanos >= term ? shift(Gear.SAMPLING) : Gear.PARALLEL;
  }

  /** Speculation has not lost if the events have merely become heavier. */
  private Gear afterSampling() {
    boolean heavier = sample() > 1.5 * nanosPerEvent;
    nanosPerEvent = sample();
    term = Math.min(LONGEST_TERM, 2 * term);
    if (spent && !heavier) {
      notBefore = lastNanos + REST_PER_LOSS * STAKE;
      return shift(Gear.SEQUENTIAL);
    }
    credit = spent ? STAKE : credit;
    return shift(Gear.PARALLEL);
  }

  private Gear shift(Gear next) {
    gearNanos = lastNanos;
    gearEvents = lastEvents;
    gearMeetings = lastMeetings;
    return next;
  }
}
