package org.weftsim.process;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.weftsim.engine.Suspension;
import org.weftsim.engine.TaskTraces;
import org.weftsim.model.State;

/**
 * The locals of a method that waits. The weaver makes a subclass for each such method, and its code
 * calls what is public here.
 */
@State
abstract class Frame {
  /** What a call has thrown, as its outcome. */
  record Thrown(Throwable exception) {}

  /** A trace or a description shows no more frames than these. */
  private static final int MOST_SHOWN = 64;

  /** The number of the call at which the method waits. */
  public int point;

  @Nullable Frame caller;

  protected Frame() {}

  /** Lets the method go on with the outcome of its call, and returns its own result, boxed. */
  public abstract @Nullable Object resume(@Nullable Object outcome);

  /** Returns where the method waits, as a line of {@code Class.method(File.java:12)}. */
  public abstract String where();

  /**
   * Lets the suspension go on, once the locals are saved.
   *
   * @param resumed this frame if the method went on from it, and null if it is new
   */
  public final void saved(int at, @Nullable Frame resumed) {
    point = at;
    if (resumed == null) {
      Frame callee = (Frame) Suspension.push(this);
      if (callee != null) {
        callee.caller = this;
      }
    }
    Suspension.setUnderWay(true);
  }

  /** Returns the result that an outcome is, or throws what it holds. */
  public static @Nullable Object resultOf(@Nullable Object outcome) {
    if (outcome instanceof Thrown thrown) {
      throw TaskTraces.<RuntimeException>rethrow(thrown.exception);
    }
    return outcome;
  }

  /** The same for a number, which a lambda may have given as a narrower type than its caller's. */
  public static Number numberOf(@Nullable Object outcome) {
    Object result = Objects.requireNonNull(resultOf(outcome));
    return result instanceof Character letter ? Integer.valueOf(letter) : (Number) result;
  }

  /** Returns an exception from a frame as one that may change again. */
  public static @Nullable Throwable thaw(@Nullable Throwable kept) {
    return kept == null ? null : TaskTraces.changeable(kept);
  }

  /** Follows a call that may wait, in code that cannot unless it was {@code announced}. */
  public static void refuseWaitUnless(boolean announced) {
    if (!announced && Suspension.isUnderWay()) {
      Suspension.setUnderWay(false);
      throw TaskTraces.misplacedWait(stackOf((Frame) Suspension.innermost()), Runner.isRunning());
    }
  }

  /** Returns a frame and its callers, a line each. */
  static String stackOf(@Nullable Frame innermost) {
    String lines = "";
    Frame frame = innermost;
    for (int i = 0; frame != null && i < MOST_SHOWN; i++, frame = frame.caller) {
      lines = lines.concat(frame.where());
    }
    return lines;
  }
}
