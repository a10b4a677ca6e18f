package org.weftsim.kernel.exec;

import jdk.internal.vm.annotation.Contended;
import org.weftsim.kernel.event.Slot;

/** The count, digest and last time of some events. Other threads may read recent values. */
@Contended
public final class EventTotals {
  private long events;
  private long digest;
  private double lastTime;

  /** Creates the totals of no event. */
  public EventTotals() {}

  /** Adds an event that is no earlier than any before it. */
  public void addNext(long event) {
    addToDigest(event, 1);
    events++;
    lastTime = Slot.time(event);
  }

  /** Adds other events. */
  public void add(EventTotals others) {
    events += others.events;
    digest += others.digest;
    lastTime = Math.max(lastTime, others.lastTime);
  }

  /**
   * Adds an event to the digest alone, or with -1 takes it out. Time Warp does so while the slot is
   * in the cache, so its digest is exact only at a cut.
   */
  public void addToDigest(long event, int sign) {
    digest += sign * Slot.hash(event);
  }

  /** Counts an event that the digest has already. */
  public void count(double time) {
    events++;
    if (time > lastTime) {
      lastTime = time;
    }
  }

  public long events() {
    return events;
  }

  public long digest() {
    return digest;
  }

  public double lastTime() {
    return lastTime;
  }
}
