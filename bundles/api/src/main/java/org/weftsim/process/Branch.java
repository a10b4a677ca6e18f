package org.weftsim.process;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.weftsim.model.State;

/** One task of a {@link Fork}. */
@State
final class Branch {
  /** Takes the place of the wait of a branch that has lost, until that throws. */
  static final class Cancelled extends Wait {
    Cancelled(Runner of) {
      runner = of;
      served = true;
    }

    @Override
    void begin() {}

    @Override
    void leave() {}

    @Override
    boolean giveBack() {
      return false;
    }

    @Override
    Object result(boolean met) {
      return runner().interruption(null);
    }

    @Override
    String what() {
      return "its interruption";
    }
  }

  /** The task that holds what the branch claims. */
  final Task claimant;

  boolean lost;
  private final Fork fork;
  private final int index;
  private final Runnable body;
  private @Nullable Task task;

  Branch(Fork fork, int index, Runnable body, Task claimant) {
    this.fork = fork;
    this.index = index;
    this.body = body;
    this.claimant = claimant;
  }

  void start(TaskTable table) {
    task = table.start(body).makeBranch(this);
  }

  void ended() {
    if (!lost) {
      fork.ended(index);
    }
  }

  void cancel() {
    Runner runner = Objects.requireNonNull(task).runner;
    if (runner != null) {
      lost = true;
      runner.cancel();
    }
  }
}
