package org.weftsim.kernel.plugin;

import jdk.internal.vm.annotation.Contended;

/** Picks the operations to time: every one if they are long, so few that it is free if not. */
@Contended
public final class Sampler {
  /** Two readings of the clock cost about a hundredth of this. */
  private static final int NANOS_PER_SAMPLE = 8000;

  private static final int LONGEST_GAP = 251;

  private int skip;
  private int gap;

  /** Creates one that times the first operation. */
  public Sampler() {}

  /** Returns whether to time the next operation. */
  public boolean isDue() {
    return --skip < 0;
  }

  /** Hears how long an operation took, and returns that. */
  public long took(long nanos) {
    // The low bits of a duration are noise, which keeps samples from falling in step with a model.
    skip = (int) Math.min(LONGEST_GAP, NANOS_PER_SAMPLE / Math.max(1, nanos)) ^ (int) (nanos & 1);
    gap = skip;
    return nanos;
  }

  /** Returns how many operations the one that is being timed stands for. */
  public int weight() {
    return gap + 1;
  }
}
