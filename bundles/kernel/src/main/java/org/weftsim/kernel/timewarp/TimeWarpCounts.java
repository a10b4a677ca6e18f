package org.weftsim.kernel.timewarp;

import jdk.internal.vm.annotation.Contended;
import org.jspecify.annotations.Nullable;

/** One worker's counts. Other threads may read them while it runs, and then see recent values. */
@Contended
public final class TimeWarpCounts {
  long speculated;
  long rollbacks;
  long undone;
  long replayed;
  long antiMessages;
  long rounds;
  long deferred;

  /** The bytes of payloads and output that speculation has produced. */
  long bytes;

  @Nullable Stragglers causes;

  TimeWarpCounts() {}

  /** Begins to note where stragglers come from. */
  public Stragglers watchStragglers() {
    causes = new Stragglers();
    return causes;
  }

  /** Returns the events that have run and not been undone. Unlike commits, it does not lag. */
  public long standing() {
    return speculated - undone;
  }

  public long speculated() {
    return speculated;
  }

  public long rollbacks() {
    return rollbacks;
  }

  public long undone() {
    return undone;
  }

  public long replayed() {
    return replayed;
  }

  public long antiMessages() {
    return antiMessages;
  }

  public long rounds() {
    return rounds;
  }

  public long deferred() {
    return deferred;
  }
}
