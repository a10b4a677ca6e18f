package org.weftsim.kernel.plugin;

import java.util.function.LongSupplier;
import jdk.internal.vm.annotation.Contended;
import org.weftsim.jit.DontInline;

/**
 * Counts one thread's calls of one method of a plugin, and times a sample of them: most if they are
 * long, and so few if they are short that the clock costs next to nothing.
 */
@Contended
public final class CallTimer {
  private static final int NANOS_PER_SAMPLE = 8000;
  private static final int LONGEST_GAP = 1021;

  private final LongSupplier clock;

  /** The calls until the next sample, with that. */
  private int countdown = 1;

  /** What the countdown started from. */
  private int gap = 1;

  private long earlierCalls;
  private long nanos;

  /** About what the latest calls have taken. */
  private long usualNanos;

  /** The calls that the sample under way stands for. */
  private int weight;

  CallTimer(LongSupplier clock) {
    this.clock = clock;
  }

  /** Returns one to hold until there is a plugin. */
  public static CallTimer unread() {
    return new CallTimer(() -> 0);
  }

  /** Counts a call, and returns what to pass to {@link #stop}. A call that throws need not. */
  public long start() {
    return --countdown > 0 ? 0 : startSample();
  }

  /** Ends a call. */
  public void stop(long started) {
    if (started != 0) {
      stopSample(started);
    }
  }

  long calls() {
    return earlierCalls + gap - countdown;
  }

  /** Returns an estimate of the time of all calls. It never falls. */
  long nanos() {
    return nanos;
  }

  @DontInline
  private long startSample() {
    earlierCalls += gap;
    weight = gap;
    gap = 1;
    countdown = 1;
    return clock.getAsLong();
  }

  @DontInline
  private void stopSample(long started) {
    long ended = clock.getAsLong();
    // A second reading shows what the clock itself has added.
    long took = Math.max(0, 2 * ended - started - clock.getAsLong());
    nanos += took * weight;
    usualNanos = (usualNanos + took) / 2;
    // The low bit of the time is noise, which keeps samples from falling in step with a model.
    gap =
        Math.clamp(NANOS_PER_SAMPLE / Math.max(1, usualNanos), 1, LONGEST_GAP) + (int) (ended & 1);
    countdown = gap;
  }
}
