package org.weftsim.engine;

import org.jspecify.annotations.Nullable;

/**
 * What a thread knows while a task leaves its stack. A wait says what it waits for and returns.
 * Each method then sees {@link #isUnderWay}, saves its locals in a frame and returns too, until the
 * task's runner takes it all over.
 *
 * <p>Nothing on that way touches another LP, so no other event can run on the thread in between.
 */
public final class Suspension {
  private Suspension() {}

  /** Begins one for a wait. */
  public static void begin(Object wait) {
    SimulationThread thread = SimulationThread.current();
    thread.awaited = wait;
    thread.innermost = null;
    thread.outermost = null;
    thread.suspending = true;
  }

  /** Begins one for a delay, which takes no object. */
  public static void beginHold(double delay) {
    SimulationThread thread = SimulationThread.current();
    thread.awaited = null;
    thread.delay = delay;
    thread.innermost = null;
    thread.outermost = null;
    thread.suspending = true;
  }

  /** Returns whether the call that has just returned has not ended, but waits. */
  public static boolean isUnderWay() {
    return thread().suspending;
  }

  /** Says whether it is under way. It is not while a frame is being filled, since that may fail. */
  public static void setUnderWay(boolean now) {
    thread().suspending = now;
  }

  /** Adds a new frame, and returns that of its callee if this suspension has made one. */
  public static @Nullable Object push(Object frame) {
    SimulationThread thread = thread();
    Object callee = thread.outermost;
    thread.outermost = frame;
    if (callee == null) {
      thread.innermost = frame;
    }
    return callee;
  }

  /** Returns the first new frame, if there is one. */
  public static @Nullable Object innermost() {
    return thread().innermost;
  }

  /** Returns the last new frame, if there is one. */
  public static @Nullable Object outermost() {
    return thread().outermost;
  }

  /** Returns the wait, or null for a {@link #delay}. */
  public static @Nullable Object awaited() {
    return thread().awaited;
  }

  public static double delay() {
    return thread().delay;
  }

  /**
   * Says that the next call comes from code that can wait. A library's frame cannot be saved, so a
   * method that a library could call may wait only if it {@link #wasAnnounced}.
   *
   * @param method the {@link #codeOf} its name
   */
  public static void announceCall(@Nullable Object receiver, int method) {
    thread().announced = receiver instanceof Resumable ? method : 0;
  }

  /** Returns whether the call that has just begun was announced. */
  public static boolean wasAnnounced(int method) {
    SimulationThread thread = thread();
    int announced = thread.announced;
    thread.announced = 0;
    return announced == method;
  }

  /** Returns what stands for a method's name in an announcement. It is never zero. */
  public static int codeOf(String method) {
    return method.hashCode() | 1;
  }

  private static SimulationThread thread() {
    return (SimulationThread) Thread.currentThread();
  }
}
