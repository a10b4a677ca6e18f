package org.weftsim.spi;

import java.util.function.IntPredicate;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * One worker's pending events. One thread calls it at a time; the agendas of other workers run
 * beside it.
 *
 * <p>The worker runs events in batches, and exchanges messages between them. Any choice of events
 * gives the right result; a poor one costs rollbacks.
 */
@ConsumerType
public interface Agenda {
  /** Adds an event. Its time is zero or more, and may be infinite or earlier than any so far. */
  void add(int event, double time);

  /** Returns the event with the lowest key, or {@link Events#NONE}. */
  int earliest();

  /** Removes the event that {@link #earliest} has just returned. */
  void removeEarliest();

  /** Shows every event to the test once, in any order, and removes those that pass it. */
  void removeIf(IntPredicate test);

  /** Starts a batch, and returns the most events that it may have: at least 1. */
  int beginBatch();

  /**
   * Removes and returns the event to run now, which must be earlier than {@code horizon}. Returns
   * {@link Events#NONE} if there is none, or to make the worker wait for the others.
   */
  int next(double horizon);

  /** Ends a batch, once its messages have been sent. */
  default void endBatch() {}

  /** Hears that a rollback has undone some events, and has added them again. */
  default void undone(int events) {}

  /**
   * Hears about how long an event takes, again and again while that is a large part of a
   * millisecond or more, and then zero once. So few such events run that counts tell little.
   */
  default void heavy(long nanosPerEvent) {}
}
