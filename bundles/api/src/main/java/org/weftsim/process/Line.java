package org.weftsim.process;

import org.weftsim.engine.Host;
import org.weftsim.model.State;

/** Tasks that wait for the same thing. */
@State
abstract class Line {
  private double lastWakeTime = Double.NaN;
  private int lastSender;

  /**
   * Lets a waiter go on after a zero delay. Events of one time go by their senders, so all of those
   * come from one LP, and waiters go on in the order in which they were served.
   */
  final void wake(Wait wait) {
    Host host = Host.current();
    if (host.now() != lastWakeTime) {
      lastWakeTime = host.now();
      lastSender = Place.runningId("serving a task that waits");
    }
    wait.served = true;
    wait.runner().sendWake(lastSender);
  }
}
