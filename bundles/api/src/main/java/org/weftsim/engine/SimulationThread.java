package org.weftsim.engine;

import org.jspecify.annotations.Nullable;

/** The only kind of thread that runs model code. Finding it costs less than a thread local. */
public class SimulationThread extends Thread {
  /** The stack of the sequential engine; an engine with larger frames takes a multiple. */
  public static final long STACK_BYTES = 16L << 20;

  /** Loop turns and method calls left before the host is asked whether the code may go on. */
  public int fuel;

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

  /** Returns the host that model code on this thread talks to. */
  public final Host host() {
    Host current = host;
    if (current == null) {
      throw outsideRun();
    }
    return current;
  }

  /** Sets the host that model code on this thread talks to. */
  public final void host(Host next) {
    host = next;
  }

  static IllegalStateException outsideRun() {
    return new IllegalStateException(
        "model code must run on Weft's own threads; start it with 'weft run'");
  }
}
