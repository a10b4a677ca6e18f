package org.weftsim.process;

import java.util.Objects;
import org.weftsim.engine.Host;

/** The wait of {@code waitAny} and {@code waitAll}. */
final class Fork extends Wait {
  private final Branch[] branches;
  private int needed;
  private int last;

  Fork(Runnable[] bodies, int needed) {
    this.needed = needed;
    this.branches = new Branch[bodies.length];
    Task claimant = Runner.current().claimant();
    for (int i = 0; i < bodies.length; i++) {
      branches[i] =
          new Branch(this, i, Objects.requireNonNull(bodies[i], "a branch is null"), claimant);
    }
  }

  @Override
  void begin() {
    runner().publish();
    for (Branch branch : branches) {
      branch.start(runner().table());
    }
  }

  /** The losers' events go first, so their {@code finally} blocks run before the task goes on. */
  void ended(int index) {
    if (--needed == 0) {
      last = index;
      leave();
      served = true;
      runner().sendWake(Host.current().runningLp());
    }
  }

  @Override
  void leave() {
    for (Branch branch : branches) {
      branch.cancel();
    }
  }

  @Override
  boolean giveBack() {
    return false;
  }

  @Override
  Object result(boolean met) {
    return last;
  }

  @Override
  String what() {
    return needed + " of its " + branches.length + " branches";
  }
}
