package org.weftsim.engine;

import java.io.PrintStream;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** An engine, as model code on one thread sees it. */
public interface Host {
  /** Returns the host of the model code that is calling. */
  static Host current() {
    return SimulationThread.current().host();
  }

  /** Gives a new LP its id; throws outside {@code build}, or if there are too many. */
  int register(LpBase<?> lp);

  /** Returns the running event's time: 0 before the first event, the end time after the last. */
  double now();

  /** Returns the run's seed. */
  long seed();

  /** Counts a draw from an LP's stream, and returns the number of draws before it. */
  long countDraw(int lp);

  /** The same for the stream of {@code build}. No save holds that count, so it ends with build. */
  default long countBuildDraw() {
    throw BuildStream.ended();
  }

  /**
   * Counts the creation of a state object, and returns its {@link Hashes#ofObject hash}. The
   * creator is the running event's LP, or -1 outside events.
   */
  int nextObjectHash();

  /** Returns those of the running event, or of the code outside events. */
  LocalHashes localHashes();

  /** Schedules an event. The sender's first send has the count 1. */
  void send(int from, int to, double delay, @Nullable Object event);

  /** Schedules an event that can be cancelled. */
  TimerKey after(int lp, double delay, @Nullable Object event);

  /** Cancels a timer if it is pending. */
  void cancel(@Nullable TimerKey timer);

  /** Marks an LP as finished. */
  void finish(int lp);

  /** Ends the run after the running event. */
  void stop();

  /** Returns what stands for {@code System.out}. It encodes as UTF-8. */
  PrintStream out();

  /** Returns what stands for {@code System.err}. It encodes as UTF-8. */
  PrintStream err();

  /** Returns whether a row that is added now would go anywhere. */
  default boolean keepsRows() {
    return false;
  }

  /** Takes one of {@link TableRows}, and orders it as it does what is printed. */
  default void addRow(byte[] row) {}

  /** Hears that code outside events is about to write a file. */
  default void noteWrite(Path file) {}

  /** Returns whether an event is running, as opposed to build or report. */
  boolean inEvent();

  /** Returns the id of the running event's LP, or -1 outside events. */
  default int runningLp() {
    return -1;
  }

  /** Returns that LP, inside an event. */
  default LpBase<?> lpOfEvent() {
    throw SimulationThread.outsideRun();
  }

  /** Returns what runs the model's C code. */
  default NativeCalls natives() {
    throw SimulationThread.outsideRun();
  }

  /**
   * Sets what to run if the event is suspended and then undone, which runs no {@code finally}. Null
   * clears it, and the event must do that before it ends.
   */
  default void onAbandon(@Nullable Runnable cleanup) {}

  /** Throws {@link Unwind} if the event is speculative, so that it runs again once it is sure. */
  default void deferIfSpeculative() {}

  /** Returns more {@link SimulationThread#fuel fuel}, or throws {@link Unwind}. */
  int refuel();
}
