package org.weftsim.threads;

import java.util.concurrent.Semaphore;
import java.util.function.BooleanSupplier;
import java.util.random.RandomGenerator;
import org.weftsim.engine.RandomStream;
import org.weftsim.model.Lp;

/** A task with a thread of its own. */
public final class Task {
  static final double FOR_EVER = Double.POSITIVE_INFINITY;

  /** Ends the thread of a task that still waits when the run is over. */
  private static final class Discarded extends Error {
    private static final long serialVersionUID = 1;
  }

  int lp;

  private final Reference run = Reference.get();
  private final Semaphore turn = new Semaphore(0);
  private final Signal end = new Signal();
  private boolean alive = true;
  private boolean discarded;
  private Waiter waiter;
  private Interrupted interruption;

  private Task() {}

  public static Task spawn(Runnable body) {
    Task task = new Task();
    Reference run = task.run;
    task.lp = run.lp;
    run.tasks.add(task);
    run.schedule(
        run.lp,
        run.lp,
        0,
        () -> {
          run.newThread(() -> task.live(body)).start();
          task.resume(null);
        });
    return task;
  }

  public static Task current() {
    return Reference.get().running;
  }

  public static double now() {
    return Reference.get().now();
  }

  public static RandomGenerator random() {
    return () -> new RandomStream(1, Reference.get().lp).nextLong();
  }

  public static void hold(double delay) {
    new Waiter().travel(Reference.get().lp, delay);
  }

  public static void moveTo(Lp<?> place, double delay) {
    new Waiter().travel(place.id(), delay);
  }

  public static void waitUntil(BooleanSupplier condition) {
    tryWaitUntil(condition, FOR_EVER);
  }

  public static boolean tryWaitUntil(BooleanSupplier condition, double patience) {
    if (condition.getAsBoolean()) {
      return true;
    }
    Waiter waiter = new Waiter();
    waiter.condition = condition;
    Reference.get().conditions.add(waiter);
    return waiter.await(patience);
  }

  public void join() {
    tryJoin(FOR_EVER);
  }

  public boolean tryJoin(double patience) {
    return !alive || end.tryAwait(patience);
  }

  public void interrupt(Object reason) {
    if (alive) {
      run.schedule(run.lp, lp, 0, () -> deliver(reason));
    }
  }

  public boolean isAlive() {
    return alive;
  }

  private void deliver(Object reason) {
    if (alive && lp == run.lp && waiter != null && waiter.withdraw()) {
      run.interruptions++;
      resume(new Interrupted(reason));
    } else {
      interrupt(reason);
    }
  }

  private void live(Runnable body) {
    try {
      turn.acquireUninterruptibly();
      body.run();
      alive = false;
      end.fire();
    } catch (Throwable thrown) {
      run.failure = discarded ? null : thrown;
    } finally {
      run.paused.release();
    }
  }

  /** Runs the task until it waits or ends. */
  void resume(Interrupted thrown) {
    interruption = thrown;
    run.running = this;
    turn.release();
    run.paused.acquireUninterruptibly();
  }

  void suspend(Waiter in) {
    if (!discarded) {
      waiter = in;
      run.suspensions++;
      run.paused.release();
      turn.acquireUninterruptibly();
    }
    if (discarded) {
      throw new Discarded();
    } else if (interruption != null) {
      throw interruption;
    }
  }

  void discard() {
    if (alive && waiter != null) {
      discarded = true;
      resume(null);
    }
  }
}
