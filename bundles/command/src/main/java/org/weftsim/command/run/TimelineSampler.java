package org.weftsim.command.run;

import java.util.concurrent.locks.LockSupport;
import org.weftsim.run.Run;
import org.weftsim.run.Timeline;

/** Notes a run's progress in its timeline, from a thread that asks for no cut. */
final class TimelineSampler implements AutoCloseable {
  private final Run run;
  private final Timeline timeline;
  private boolean closed;

  TimelineSampler(Run run, Timeline timeline) {
    this.run = run;
    this.timeline = timeline;
    Thread.ofPlatform().name("weft-sampling").daemon().start(this::keepSampling);
  }

  /** Takes the last sample. */
  @Override
  public synchronized void close() {
    sample();
    closed = true;
  }

  private void keepSampling() {
    for (long nanos = sample(); nanos > 0; nanos = sample()) {
      LockSupport.parkNanos(nanos);
    }
  }

  private synchronized long sample() {
    return closed ? 0 : timeline.sample(run.progress());
  }
}
