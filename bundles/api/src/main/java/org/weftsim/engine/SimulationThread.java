package org.weftsim.engine;

import org.jspecify.annotations.Nullable;

/** The only kind of thread that runs model code. Finding it costs less than a thread local. */
public class SimulationThread extends Thread {
  /** The most levels of recursion, which is the same in every engine. */
  public static final int MAX_DEPTH = 1_000_000;

  /** A stack with room for that many. What is not used of it takes only addresses. */
  public static final long STACK_BYTES = Long.getLong("weft.stackMegabytes", 512) << 20;

  /** Loop turns and method calls left before the host is asked whether the code may go on. */
  public int fuel;

  /**
   * The open calls that could recur. Where a stack ends depends on the engine and on what the JIT
   * has compiled, so this count ends a recursion first.
   */
  public int depth;

  /** Set while the engine offers {@link Deferral}. */
  public Deferral.@Nullable Taker deferrals;

  /** Set while a program with probes is traced. */
  public @Nullable Probe probe;

  /** Whether the model's static initializers are running. */
  public boolean initializing;

  // These are Suspension's. They lie here because each call that may wait reads one.
  boolean suspending;
  int announced;
  double delay;
  @Nullable Object awaited;
  @Nullable Object innermost;
  @Nullable Object outermost;

  private @Nullable Host host;

  /** Creates a daemon thread that is not yet started. */
  @SuppressWarnings("this-escape") // setDaemon is final, and touches only Thread's own fields.
  public SimulationThread(String name, long stackBytes, Runnable body) {
    super(null, body, name, stackBytes);
    super.setDaemon(true);
  }

  /** Returns the calling thread. */
  public static SimulationThread current() {
    if (Thread.currentThread() instanceof SimulationThread thread) {
      return thread;
    }
    throw outsideRun();
  }

  /** Spends one unit of fuel. Woven code calls this at loop back edges and method entries. */
  public static void tick() {
    SimulationThread thread = (SimulationThread) Thread.currentThread();
    if (--thread.fuel < 0) {
      thread.fuel = thread.host().refuel();
    }
  }

  /** Counts a call that could recur, and returns the depth inside it. */
  public static int enter() {
    SimulationThread thread = (SimulationThread) Thread.currentThread();
    int inside = ++thread.depth;
    if (inside > MAX_DEPTH) {
      throw thread.tooDeep();
    }
    return inside;
  }

  /** Returns the depth. */
  public static int currentDepth() {
    return ((SimulationThread) Thread.currentThread()).depth;
  }

  /** Forgets the calls that a return or an exception has ended. */
  public static void unwoundTo(int depth) {
    ((SimulationThread) Thread.currentThread()).depth = depth;
  }

  private StackOverflowError tooDeep() {
    // No model code can catch this, and wording the failure calls the event's toString.
    depth = 0;
    return new StackOverflowError(
        "the recursion is over " + MAX_DEPTH + " calls deep; end it sooner, or use a loop");
  }

  /** Returns the host that model code on this thread talks to. */
  public final Host host() {
    Host current = host;
    if (current == null) {
      throw outsideRun();
    }
    return current;
  }

  /** Sets the host that model code on this thread talks to, while none of that code is running. */
  public final void host(Host next) {
    host = next;
    depth = 0;
  }

  static IllegalStateException outsideRun() {
    return new IllegalStateException(
        "model code must run on Weft's own threads; start it with 'weft run'");
  }
}
