package org.weftsim.command.run;

import java.util.concurrent.locks.LockSupport;
import org.weftsim.engine.Chronicle;
import org.weftsim.engine.Run;

/** Notes a run's progress in its chronicle, from a thread that asks for no cut. */
final class Sampling implements AutoCloseable {
  private final Run run;
  private final Chronicle chronicle;
  private boolean closed;

  Sampling(Run run, Chronicle chronicle) {
    this.run = run;
    this.chronicle = chronicle;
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
    return closed ? 0 : chronicle.sample(run.progress());
  }
}
