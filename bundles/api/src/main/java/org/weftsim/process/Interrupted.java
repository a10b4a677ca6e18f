package org.weftsim.process;

import org.jspecify.annotations.Nullable;

/** Thrown by the wait of a task that has been interrupted or evicted. */
public final class Interrupted extends RuntimeException {
  private static final long serialVersionUID = 1;

  @SuppressWarnings("serial") // It is state, which is never serialized.
  private final @Nullable Object reason;

  /** The frame of the wait, as a line. */
  final String origin;

  Interrupted(@Nullable Object reason, String origin) {

    this.reason = reason;
    this.origin = origin;
  }

  /** Returns what {@link Task#interrupt} was given, or the {@link Servers} after an eviction. */
  public @Nullable Object reason() {
    return reason;
  }

  @Override
  public String getMessage() {
    boolean isValue =
        reason instanceof String || reason instanceof Enum || reason instanceof Number;
    return "the task was interrupted"
        + (isValue ? " with the reason " + reason : " or evicted")
        + "; catch Interrupted around each wait where that may happen";
  }

  /** Does nothing: most are caught at once, and one that leaves its method gets the stack then. */
  @Override
  public synchronized Throwable fillInStackTrace() {
    return this;
  }
}
