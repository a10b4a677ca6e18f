package org.weftsim.kernel.exec;

import org.weftsim.kernel.event.PackedEvent;

/** Where a mode puts what an event has done beyond the stocks. See {@link Effects#applyTo}. */
public interface EffectSink {
  /** Takes a {@link PackedEvent}, or returns false if the mode cannot deliver it. */
  boolean send(long packed);

  /** Takes the packed events in a range, and returns whether it could deliver them all. */
  default boolean sendAll(long first, long end) {
    for (long packed = first; packed != end; packed = PackedEvent.next(packed)) {
      if (!send(packed)) {
        return false;
      }
    }
    return true;
  }

  /** Cancels the timer that an LP set with a send count, if it is pending. */
  void cancel(int lp, long count);

  /** Counts an LP that has just finished. */
  void finish(int lp);

  /** Keeps a speculative event's output until it commits. */
  void print(EventOutput output);
}
