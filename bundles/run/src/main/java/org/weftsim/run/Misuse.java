package org.weftsim.run;

/** The run-time mistakes in using the model API, worded once for both engines. */
public final class Misuse {
  /** The most LPs that a model may have. */
  public static final int MAX_LPS = 16_000_000;

  private Misuse() {}

  /** Returns the failure of a call that needs a running event. */
  public static IllegalStateException outsideEvent(String method) {
    return new IllegalStateException(
        method + " works only inside an event; call it from start() or on()");
  }

  /** Returns the failure of a delay that is negative or NaN. */
  public static IllegalArgumentException badDelay(double delay) {
    return new IllegalArgumentException(
        "the delay is " + delay + "; an event cannot go into the past, so use zero or more");
  }

  /** Returns the failure of a null event. */
  public static IllegalArgumentException nullEvent() {
    return new IllegalArgumentException("the event is null; send a record or an enum constant");
  }

  /** Returns the failure of creating an LP once build has ended. */
  public static IllegalStateException lpOutsideBuild() {
    return new IllegalStateException(
        "an LP can only be created in build(); use a @State class for what comes and goes");
  }

  /** Returns the failure of creating more than {@link #MAX_LPS}. */
  public static IllegalStateException tooManyLps() {
    return new IllegalStateException(
        "a model may have at most " + MAX_LPS + " LPs; let each LP stand for several things");
  }

  /** Returns the failure of a model whose own end time is negative or NaN. */
  public static RunFailure badUntil(double until) {
    return new RunFailure(
        RunFailure.Kind.MODEL,
        "the model's until() gave " + until + "; an end time is zero or more");
  }
}
