package org.weftsim.kernel.share;

/** What a chore takes. One slow turn may have lost its core, or have run before the JIT. */
final class Cost {
  private long latest;
  private long earlier;

  void took(long nanos) {
    earlier = latest;
    latest = nanos;
  }

  /** Returns the lesser of the last two times, or zero before there are two. */
  long nanos() {
    return Math.min(earlier, latest);
  }
}
