package org.weftsim.process;

import java.util.Objects;
import java.util.function.BooleanSupplier;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;
import org.weftsim.engine.Host;
import org.weftsim.engine.Suspension;
import org.weftsim.model.Lp;
import org.weftsim.model.State;

/**
 * A process: a method that waits. It may do so at any depth of the model's own code, and its locals
 * are then state.
 *
 * <pre>{@code
 * spawn(() -> {
 *   try (Claim claim = desks.acquire()) {
 *     hold(random().nextExponential());
 *   }
 * });
 * }</pre>
 *
 * <p>A wait that can be met at once does not suspend. Any wait may throw {@link Interrupted}.
 */
@State
public final class Task {
  /** Null once the task has ended, or has moved on with nobody to look for it. */
  @Nullable Runner runner;

  /** The claims that may yet bring an eviction, while the model has no reference to the task. */
  int claims;

  private @Nullable FifoLine joiners;

  Task(Runner runner) {
    this.runner = runner;
  }

  /** Starts a task at the running LP, after a zero delay. It works in any event or task. */
  public static Task spawn(Runnable body) {
    return Place.running("spawn").start(body).publish();
  }

  /** Returns the task that calls. */
  public static Task current() {
    TaskTable table = Place.running("Task.current");
    if (!table.runsTask()) {
      throw new IllegalStateException(
          "Task.current works only inside a task; keep what spawn returns instead");
    }
    return table.running().publish();
  }

  /** Returns the time of the running event. */
  public static double now() {
    return Host.current().now();
  }

  /** Returns a generator that draws from the stream of the LP where the task then stands. */
  public static RandomGenerator random() {
    return new Draws.Here();
  }

  /** Waits for a delay of zero or more. */
  @Waits
  public static void hold(double delay) {
    Suspension.beginHold(Checks.delay(delay));
  }

  /** Holds, and goes on at an LP. A task that is interrupted on the way is where it set out. */
  @Waits
  public static void moveTo(Lp<?> place, double delay) {
    Objects.requireNonNull(place, "moveTo was given null for its LP");
    if (place.id() == Host.current().runningLp()) {
      hold(delay);
    } else {
      new Trip(place.id(), Checks.delay(delay)).suspend(Wait.FOR_EVER);
    }
  }

  /** Waits for a condition, which is asked now and after each event of the task's LP. */
  @Waits
  public static void waitUntil(BooleanSupplier condition) {
    tryWaitUntil(condition, Wait.FOR_EVER);
  }

  /** The same, but returns false once the patience has run out. */
  @Waits
  public static boolean tryWaitUntil(BooleanSupplier condition, double patience) {
    Checks.patience(patience);
    return condition.getAsBoolean() || new Condition(condition).suspend(patience);
  }

  /**
   * Runs each branch as a task of its own, waits until the first has ended, and returns its index.
   * The others are interrupted, and may let that end them.
   *
   * <pre>{@code
   * if (waitAny(bell::await, () -> hold(5)) == 1) leave();
   * }</pre>
   */
  @Waits
  public static int waitAny(Runnable... branches) {
    if (branches.length == 0) {
      throw new IllegalArgumentException("waitAny would never end; give it one or more branches");
    }
    new Fork(branches, 1).suspend(Wait.FOR_EVER);
    return 0;
  }

  /** Runs each branch as a task of its own, and waits until all have ended. */
  @Waits
  public static void waitAll(Runnable... branches) {
    if (branches.length > 0) {
      new Fork(branches, branches.length).suspend(Wait.FOR_EVER);
    }
  }

  /** Waits until this task has ended. */
  @Waits
  public void join() {
    tryJoin(Wait.FOR_EVER);
  }

  /** The same, but returns false once the patience has run out. */
  @Waits
  public boolean tryJoin(double patience) {
    Checks.patience(patience);
    if (runner == null) {
      return true;
    } else if (Runner.current().isNamedBy(this)) {
      throw new IllegalStateException("a task cannot wait for its own end; join another task");
    }
    if (joiners == null) {
      joiners = new FifoLine();
    }
    return new Notice(joiners, "the end of another task").suspend(patience);
  }

  /** Makes this task's wait throw after a zero delay, unless the task has ended by then. */
  public void interrupt(@Nullable Object reason) {
    sendInterrupt(reason, false);
  }

  /** Returns whether this task has yet to end. */
  public boolean isAlive() {
    return runner != null;
  }

  @Override
  public String toString() {
    return runner == null ? "Task[ended]" : "Task[" + runner.slot + " of LP " + runner.lp + "]";
  }

  void sendInterrupt(@Nullable Object reason, boolean counted) {
    Place.runningId("interrupt");
    if (runner != null) {
      Place.post(runner.lp, 0, new TaskTable.Interrupt(this, reason, counted));
    }
  }

  void ended() {
    if (joiners != null) {
      joiners.serveAll();
    }
  }
}
