package org.weftsim.tck;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.weftsim.spi.Key;

/** An event of a {@link RendezvousRig}, or a visit that stands for one at a peer. */
final class FakeEvent {
  /** The mark of a visit that no message has been sent for. */
  static final int INLINE = 0;

  final int number;
  final Key key;
  final int lp;

  /** The LPs that an event touches, in order. */
  final List<Integer> peers;

  /** A visit's event, and for an event itself. */
  final FakeEvent origin;

  /** The visits of an event's latest execution. */
  final List<FakeEvent> visits = new ArrayList<>();

  /** How many of those the agent has heard of. */
  int announced;

  /** Whether an event's execution has begun and has neither ended nor been undone. */
  boolean underWay;

  boolean wasSuspended;
  boolean executed;
  int mark;

  /** Whether a visit's peer has taken over what the event did to it. */
  boolean ended;

  /** Whether a visit's event has been undone, as its peer's worker knows. */
  boolean orphan;

  FakeEvent(int number, Key key, int lp, List<Integer> peers, @Nullable FakeEvent origin) {
    this.number = number;
    this.key = key;
    this.lp = lp;
    this.peers = peers;
    this.origin = origin == null ? this : origin;
  }

  boolean isVisit() {
    return origin.number != number;
  }

  /** Returns whether it is an event or a visit of an execution that is under way. */
  boolean isLive() {
    return origin.underWay && (!isVisit() || origin.visits.contains(this));
  }

  boolean isSiblingOf(FakeEvent other) {
    return isVisit() && other.isVisit() && origin.equals(other.origin) && mark == other.mark;
  }

  @Override
  public String toString() {
    return (isVisit() ? "the visit " : "the event ")
        + number
        + " at LP "
        + lp
        + " and time "
        + key.time();
  }
}
