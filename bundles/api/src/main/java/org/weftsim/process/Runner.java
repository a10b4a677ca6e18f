package org.weftsim.process;

import org.jspecify.annotations.Nullable;
import org.weftsim.engine.Host;
import org.weftsim.engine.Suspension;
import org.weftsim.engine.TaskTimers;
import org.weftsim.engine.TaskTraces;
import org.weftsim.model.State;

/**
 * Runs a task at one LP. A task that moves gets another runner, and one that has ended leaves its
 * runner to the next. The {@link Task} object is only a name for it, made when somebody needs one.
 *
 * <pre>
 * free       -> starting   spawn; it has a body
 * starting   -> running    a Wake
 * running    -> holding    hold; it has neither body nor wait
 * running    -> waiting    any other wait
 * waiting    -> served     by whoever meets the wait, who sends a Wake
 * holding, served -> running          that Wake
 * waiting         -> running          a Timeout
 * holding, waiting, served -> running an Interrupt
 * running, waiting -> free            the end, or a move
 * </pre>
 */
@State
final class Runner {
  final int lp;
  final int slot;
  int nextFree;
  private final TaskTable table;

  /** Changes whenever the task runs, which makes each event that was sent to it before stale. */
  private int turn;

  private boolean free = true;
  private @Nullable Runnable body;
  private @Nullable Frame top;
  private @Nullable Wait wait;

  /** When a hold ends. */
  private double due;

  /** The count of the pending timer, or zero. */
  private long timer;

  private @Nullable Task name;

  /** Whether the model may have the {@link #name}, and not only the task's claims. */
  private boolean published;

  /** What the task is a branch of, if it is one. */
  private @Nullable Branch branch;

  Runner(TaskTable table, int slot) {
    this.table = table;
    this.lp = table.lp;
    this.slot = slot;
  }

  /** Returns that of the running task, for a wait. */
  static Runner current() {
    if (Host.current().runningLp() >= 0) {
      TaskTable table = Place.running("a wait");
      if (table.runsTask()) {
        return table.running();
      }
    }
    throw TaskTraces.misplacedWait("", false);
  }

  static boolean isRunning() {
    return Host.current().runningLp() >= 0 && Place.running("a wait").runsTask();
  }

  TaskTable table() {
    return table;
  }

  void start(Runnable code) {
    body = code;
    free = false;
    sendWake(lp);
  }

  void sendWake(int sender) {
    Host.current().send(sender, lp, 0, new TaskTable.Wake(slot, turn));
  }

  /** Returns the task's name, for the model to keep. */
  Task publish() {
    published = true;
    return name();
  }

  private Task name() {
    if (name == null) {
      name = new Task(this);
    }
    return name;
  }

  @SuppressWarnings("ReferenceEquality") // A task has one name.
  boolean isNamedBy(Task task) {
    return name == task;
  }

  /** Returns whom the eviction of a claim that this task makes is to interrupt. */
  Task claimant() {
    return branch != null ? branch.claimant : name();
  }

  boolean isPublished() {
    return published;
  }

  /** Returns whether anybody could look for this task once it has left. */
  boolean mayBeSought() {
    return name != null && (published || name.claims > 0);
  }

  Task makeBranch(Branch part) {
    branch = part;
    return publish();
  }

  void wake(int wanted) {
    if (wanted != turn) {
      return;
    }
    Wait over = wait;
    if (over == null) {
      timer = 0;
      run(null);
    } else if (over.confirm()) {
      cancelTimer();
      finish(over, true);
    } else if (over.expired) {
      over.leave();
      finish(over, false);
    } else {
      over.served = false;
    }
  }

  void timeOut(int wanted) {
    Wait open = wait;
    if (wanted == turn && open != null) {
      timer = 0;
      open.expired = true;
      if (!open.served) {
        open.leave();
        finish(open, false);
      }
    }
  }

  private void finish(Wait over, boolean met) {
    wait = null;
    run(over.result(met));
  }

  /** Makes a wait throw, once it has been {@link #withdraw withdrawn}. */
  void interrupt(@Nullable Object reason) {
    run(interruption(reason));
  }

  Frame.Thrown interruption(@Nullable Object reason) {
    return new Frame.Thrown(new Interrupted(reason, top == null ? "" : top.where()));
  }

  /** Interrupts a branch that has lost. Its wait ends now, so that it is served nothing more. */
  void cancel() {
    if (body != null) {
      body = null;
    } else if (withdraw()) {
      turn++;
      wait = new Branch.Cancelled(this);
      sendWake(Host.current().runningLp());
    } else {
      name().interrupt(null);
    }
  }

  /** Ends the wait or hold as if it had not been, and returns whether that was possible. */
  boolean withdraw() {
    Wait open = wait;
    if (body != null) {
      return false;
    } else if (open != null) {
      if (!open.served) {
        open.leave();
      } else if (!open.giveBack()) {
        return false;
      }
      wait = null;
    }
    cancelTimer();
    return true;
  }

  private void cancelTimer() {
    if (timer != 0) {
      TaskTimers.cancel(lp, timer);
      timer = 0;
    }
  }

  /** Runs the task from its innermost frame outwards, until it waits again or ends. */
  private void run(@Nullable Object first) {
    turn++;
    table.enter(slot);
    Object outcome = body == null ? first : runBody(body);
    Frame frame = top;
    boolean inTop = true;
    Throwable traced = null;
    while (frame != null) {
      try {
        outcome = frame.resume(outcome);
        if (Suspension.isUnderWay()) {
          break;
        }
      } catch (Throwable thrown) {
        traced = trace(thrown, traced, frame);
        outcome = new Frame.Thrown(traced);
      }
      frame = frame.caller;
      inTop = false;
    }
    if (!Suspension.isUnderWay()) {
      end(outcome);
      return;
    }
    Suspension.setUnderWay(false);
    Frame outermost = (Frame) Suspension.outermost();
    if (outermost != null) {
      outermost.caller = frame;
      top = (Frame) Suspension.innermost();
    } else if (!inTop) {
      top = frame;
    }
    park((Wait) Suspension.awaited());
  }

  private @Nullable Object runBody(Runnable code) {
    body = null;
    try {
      Suspension.announceCall(code, Suspension.codeOf("run"));
      code.run();
      return null;
    } catch (Throwable thrown) {
      return new Frame.Thrown(thrown);
    }
  }

  /** Returns an exception that has left a frame, with the task's whole stack. */
  @SuppressWarnings("ReferenceEquality") // The very one that an inner frame threw has it already.
  private static Throwable trace(Throwable thrown, @Nullable Throwable traced, Frame frame) {
    if (thrown == traced) {
      return thrown;
    }
    String callers = Frame.stackOf(frame.caller);
    return thrown instanceof Interrupted interrupted
        ? TaskTraces.withFramesIfNone(thrown, interrupted.origin.concat(callers))
        : TaskTraces.withCallers(thrown, callers);
  }

  private void park(@Nullable Wait next) {
    if (next == null) {
      double delay = Suspension.delay();
      TaskTable.Wake end = new TaskTable.Wake(slot, turn);
      due = Task.now() + delay;
      // A timer costs more than a plain event, and a task with no name cannot be interrupted.
      if (!Usage.interrupts() || name == null) {
        Host.current().send(lp, lp, delay, end);
      } else {
        timer = TaskTimers.set(lp, delay, end);
      }
    } else {
      wait = next;
      next.runner = this;
      if (next.patience != Wait.FOR_EVER) {
        timer = TaskTimers.set(lp, next.patience, new TaskTable.Timeout(slot, turn));
      }
      next.begin();
    }
    table.leave();
  }

  private void end(@Nullable Object outcome) {
    Branch part = branch;
    if (outcome instanceof Frame.Thrown thrown
        && !(part != null && part.lost && thrown.exception() instanceof Interrupted)) {
      throw TaskTraces.<RuntimeException>rethrow(thrown.exception());
    }
    Task ended = name;
    release();
    table.leave();
    if (ended != null) {
      ended.ended();
    }
    if (part != null) {
      part.ended();
    }
  }

  @Nullable Packed pack() {
    return Luggage.packStack(top);
  }

  /** Takes over a task that has come from another LP, and runs it. */
  void arrive(@Nullable Packed frames, @Nullable Trip trip) {
    free = false;
    if (trip != null) {
      Runner left = trip.runner();
      Task moved = left.name();
      published = left.published;
      branch = left.branch;
      left.release();
      name = moved;
      moved.runner = this;
    }
    top = Luggage.unpackStack(frames);
    run(null);
  }

  /** Makes this runner free for another task. */
  void release() {
    if (name != null) {
      name.runner = null;
      name = null;
      published = false;
      branch = null;
    }
    top = null;
    wait = null;
    free = true;
    table.giveBack(this);
  }

  /** See {@link TaskHost#weft$describe}. */
  @Nullable String describe() {
    if (free) {
      return null;
    } else if (body != null) {
      return "its start\n";
    }
    return (wait == null ? "time " + due : wait.what()) + "\n" + Frame.stackOf(top);
  }
}
