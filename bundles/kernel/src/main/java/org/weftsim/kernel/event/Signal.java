package org.weftsim.kernel.event;

/** A message other than an ordinary event. */
public enum Signal {
  /** Cancels an event or a visit. */
  ANTI,
  /** Brings a timer that an event has set on its peer. */
  TIMER,
  /** A peer stands ready for an event. */
  ACKNOWLEDGE,
  /** A peer needs an event to be undone. */
  RESTART,
  /** A visit's event has ended. */
  UNBLOCK,
  /** A version of a global has come or gone below a read. The message names it, not an event. */
  ALERT
}
