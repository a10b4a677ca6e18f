package org.weftsim.threads;

import java.util.Objects;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;

/** One wait of a task. */
final class Waiter {
  /** Gives the wakes of one time one sender, so that they keep their order. */
  static final class Order {
    private double time = -1;
    private int sender;

    void serve(Waiter waiter) {
      Reference run = Reference.get();
      if (time != run.now()) {
        time = run.now();
        sender = run.lp;
      }
      waiter.serve(sender);
    }
  }

  final Task task = Reference.get().running;
  boolean served;
  Runnable leave = () -> {};
  BooleanSupplier giveBack = () -> true;
  BooleanSupplier condition;

  private final Reference run = Reference.get();
  private Reference.Event timer;
  private Reference.Event wake;
  private boolean expired;

  /** Suspends the task, and returns whether it was served before its patience ran out. */
  boolean await(double patience) {
    if (patience < Double.POSITIVE_INFINITY) {
      timer = run.schedule(task.lp, task.lp, patience, this::expire);
    }
    task.suspend(this);
    return served;
  }

  /** Suspends the task until it arrives at an LP. */
  void travel(int to, double delay) {
    timer =
        run.schedule(
            task.lp,
            to,
            delay,
            () -> {
              task.lp = to;
              task.resume(null);
            });
    task.suspend(this);
  }

  void ask() {
    if (!served && task.lp == run.lp && condition.getAsBoolean()) {
      serve(run.lp);
    }
  }

  /** Ends the wait for an interruption, and returns whether it could. */
  boolean withdraw() {
    if (served && !giveBack.getAsBoolean()) {
      return false;
    } else if (!served) {
      leave.run();
    }
    forgetEvents();
    return true;
  }

  private void serve(int sender) {
    served = true;
    wake = run.schedule(sender, task.lp, 0, this::goOn);
  }

  private void goOn() {
    served = condition == null || condition.getAsBoolean();
    if (served || expired) {
      forgetEvents();
      task.resume(null);
    }
  }

  private void expire() {
    expired = true;
    if (!served) {
      leave.run();
      forgetEvents();
      task.resume(null);
    }
  }

  private void forgetEvents() {
    run.conditions.remove(this);
    Stream.of(timer, wake).filter(Objects::nonNull).forEach(run::unschedule);
  }
}
