package org.weftsim.kernel.sequential;

/**
 * How many events run at a cut before speculation gets another try. Where it keeps failing, for
 * lack of memory or because events keep needing a cut, the run tends to the speed of a sequential
 * one.
 */
public final class SequentialBackoff {
  private static final long LONGEST = 1 << 22;
  private static final long WORTH_A_CUT = 32;
  private static final long WORTH_A_COLLECTION = 1 << 16;

  private final boolean checked;
  private long events = 1;

  /** A checked run is there to speculate, however badly that pays. */
  public SequentialBackoff(boolean checked) {
    this.checked = checked;
  }

  public long events() {
    return events;
  }

  /** Hears how many events a phase of speculation committed. */
  public void learn(long committed, boolean shortage) {
    if (shortage && committed < WORTH_A_COLLECTION) {
      events = Math.min(LONGEST, 4 * events + WORTH_A_CUT);
    } else if (committed < WORTH_A_CUT && !checked) {
      events = Math.min(LONGEST, 2 * events);
    } else {
      events = Math.max(1, events / 2);
    }
  }
}
