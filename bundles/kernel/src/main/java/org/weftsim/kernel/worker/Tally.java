package org.weftsim.kernel.worker;

import jdk.internal.vm.annotation.Contended;
import org.jspecify.annotations.Nullable;

/** One worker's counts. Other threads may read them while it runs, and then see recent values. */
@Contended
public final class Tally {
  long events;

  /** It takes in each event as that runs, so it is exact only at a cut. */
  long digest;

  double lastTime;
  long eventsAtCuts;
  long speculated;
  long rollbacks;
  long undone;
  long replayed;
  long antiMessages;
  long rounds;
  long deferred;
  long suspensions;
  long restarts;
  long groupsFormed;
  private long sprints;
  private long undoneSprints;
  private long eventsInSprints;

  // Rollbacks of a group's members, by where in its life they began.
  long stragglersBefore;
  long stragglersInside;
  long stragglersAfter;

  /** The bytes of payloads and output that speculation has produced. */
  long bytes;

  @Nullable Stragglers causes;

  Tally() {}

  /** Begins to note where stragglers come from. */
  public Stragglers watchStragglers() {
    causes = new Stragglers();
    return causes;
  }

  /** Counts a committed event. */
  void commit(double time) {
    events++;
    if (time > lastTime) {
      lastTime = time;
    }
  }

  /** Counts the events of a sprint that has committed, given their digest and their last time. */
  public void commitSprint(long count, long hashes, double time) {
    sprints++;
    eventsInSprints += count;
    speculated += count;
    events += count;
    digest += hashes;
    lastTime = Math.max(lastTime, time);
  }

  /** Counts the events of a sprint that has been undone. */
  public void undoSprint(long count) {
    undoneSprints++;
    speculated += count;
    undone += count;
  }

  public long sprints() {
    return sprints;
  }

  public long undoneSprints() {
    return undoneSprints;
  }

  public long eventsInSprints() {
    return eventsInSprints;
  }

  void countStraggler(Era era) {
    switch (era) {
      case BEFORE -> stragglersBefore++;
      case TIED -> stragglersInside++;
      case AFTER -> stragglersAfter++;
    }
  }

  public long groupsFormed() {
    return groupsFormed;
  }

  public long stragglersBefore() {
    return stragglersBefore;
  }

  public long stragglersInside() {
    return stragglersInside;
  }

  public long stragglersAfter() {
    return stragglersAfter;
  }

  public long events() {
    return events;
  }

  /** Returns the events that have run and not been undone. Unlike commits, it does not lag. */
  public long standing() {
    return eventsAtCuts + speculated - undone;
  }

  public long eventsAtCuts() {
    return eventsAtCuts;
  }

  public long digest() {
    return digest;
  }

  /** Returns the time of the latest committed event. */
  public double lastTime() {
    return lastTime;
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

  public long suspensions() {
    return suspensions;
  }

  public long restarts() {
    return restarts;
  }

  public long deferred() {
    return deferred;
  }
}
