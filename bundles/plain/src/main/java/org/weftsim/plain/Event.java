package org.weftsim.plain;

import org.jspecify.annotations.Nullable;

/** A pending event. It carries its own links, so queueing it allocates nothing. */
final class Event {
  double time;
  long depth;
  int sender;
  long count;
  int target;

  /** Null once the event is cancelled. */
  @Nullable Object payload;

  boolean isTimer;

  /** The next in its bucket of the calendar. */
  @Nullable Event next;

  /** The next in its bucket of the pending timers. */
  @Nullable Event nextTimer;

  boolean isBefore(Event other) {
    if (time != other.time) {
      return time < other.time;
    } else if (depth != other.depth) {
      return depth < other.depth;
    }
    return sender != other.sender ? sender < other.sender : count < other.count;
  }
}
