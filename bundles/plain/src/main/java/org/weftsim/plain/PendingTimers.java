package org.weftsim.plain;

import org.jspecify.annotations.Nullable;
import org.weftsim.engine.Hashes;

/** Finds the event of a timer that has neither fired nor been cancelled. */
final class PendingTimers {
  private @Nullable Event[] buckets = new Event[64];
  private int size;

  void add(Event timer) {
    if (++size > buckets.length) {
      @Nullable Event[] old = buckets;
      buckets = new Event[2 * old.length];
      for (Event first : old) {
        for (Event event = first, next; event != null; event = next) {
          next = event.nextTimer;
          link(event);
        }
      }
    }
    link(timer);
  }

  /** Removes the timer that an LP set with a send count, or returns null. */
  @Nullable Event remove(int lp, long count) {
    int bucket = bucket(lp, count);
    Event before = null;
    for (Event event = buckets[bucket]; event != null; before = event, event = event.nextTimer) {
      if (event.sender == lp && event.count == count) {
        if (before == null) {
          buckets[bucket] = event.nextTimer;
        } else {
          before.nextTimer = event.nextTimer;
        }
        event.nextTimer = null;
        size--;
        return event;
      }
    }
    return null;
  }

  private void link(Event timer) {
    int bucket = bucket(timer.sender, timer.count);
    timer.nextTimer = buckets[bucket];
    buckets[bucket] = timer;
  }

  private int bucket(int lp, long count) {
    return (int) Hashes.mix(((long) lp << Integer.SIZE) + count) & (buckets.length - 1);
  }
}
