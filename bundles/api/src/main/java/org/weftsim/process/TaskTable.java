package org.weftsim.process;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.weftsim.engine.TaskEvent;
import org.weftsim.model.State;

/**
 * The tasks that stand at one LP, and their events. Most events name a task by its slot, so that no
 * reference leaves the LP and its garbage can be collected alone.
 */
@State
final class TaskTable {
  /** Starts a task, or ends its hold or a wait that has been served. */
  record Wake(int slot, int turn) implements TaskEvent.Checked {}

  /** Says that a task's patience has run out. */
  record Timeout(int slot, int turn) implements TaskEvent.Checked {}

  /** It may stand among the task's {@link Task#claims} until it has been delivered. */
  record Interrupt(Task task, @Nullable Object reason, boolean counted) implements TaskEvent {}

  /** Brings a task's frames, with its trip if the task has to be found where it set out. */
  record Arrival(@Nullable Packed frames, @Nullable Trip trip) implements TaskEvent.Checked {}

  private static final int NONE = -1;

  final int lp;
  private Runner[] runners = new Runner[1];
  private int used;
  private int firstFree = NONE;
  private int running = NONE;
  private @Nullable FifoLine conditions;

  TaskTable(int lp) {
    this.lp = lp;
  }

  /** Makes a task, which starts after a zero delay. */
  Runner start(Runnable body) {
    Objects.requireNonNull(body, "a task's body is null");
    Runner runner = take();
    runner.start(body);
    return runner;
  }

  /** Returns a runner that has no task. */
  Runner take() {
    if (firstFree != NONE) {
      Runner free = runners[firstFree];
      firstFree = free.nextFree;
      return free;
    } else if (used == runners.length) {
      runners = Arrays.copyOf(runners, 2 * used);
    }
    Runner runner = new Runner(this, used);
    runners[used++] = runner;
    return runner;
  }

  void giveBack(Runner runner) {
    runner.nextFree = firstFree;
    firstFree = runner.slot;
  }

  boolean runsTask() {
    return running != NONE;
  }

  Runner running() {
    return runners[running];
  }

  void enter(int slot) {
    running = slot;
  }

  void leave() {
    running = NONE;
  }

  @SuppressWarnings("IfChainToSwitch") // A pattern switch costs milliseconds to link.
  void deliver(TaskEvent event) {
    if (event instanceof Wake wake) {
      runners[wake.slot].wake(wake.turn);
    } else if (event instanceof Timeout timeout) {
      runners[timeout.slot].timeOut(timeout.turn);
    } else if (event instanceof Interrupt interrupt) {
      interrupt(interrupt);
    } else {
      Arrival arrival = (Arrival) event;
      if (arrival.trip == null || !arrival.trip.abandoned) {
        take().arrive(arrival.frames, arrival.trip);
      }
    }
  }

  /** It goes after a task that has moved, is about to start, or has a wait that is over. */
  private void interrupt(Interrupt interrupt) {
    Runner runner = interrupt.task.runner;
    if (runner == null) {
      return;
    }
    if (runner.lp != lp || !runner.withdraw()) {
      Place.post(runner.lp, 0, interrupt);
      return;
    }
    if (interrupt.counted) {
      interrupt.task.claims--;
    }
    runner.interrupt(interrupt.reason);
  }

  FifoLine conditions() {
    if (conditions == null) {
      conditions = new FifoLine();
    }
    return conditions;
  }

  void askConditions() {
    FifoLine line = conditions;
    if (line != null) {
      for (Wait wait = line.first(); wait != null; wait = wait.next) {
        if (!wait.served && ((Condition) wait).holds()) {
          line.wake(wait);
        }
      }
    }
  }

  int slots() {
    return used;
  }

  @Nullable String describe(int slot) {
    return slot == running ? null : runners[slot].describe();
  }
}
