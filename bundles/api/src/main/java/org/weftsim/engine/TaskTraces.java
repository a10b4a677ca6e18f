package org.weftsim.engine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Gives exceptions a task's whole stack. A task goes on in its innermost method alone, so the JVM
 * knows nothing of the callers. Their frames come as lines of {@code Class.method(File.java:12)}.
 */
public final class TaskTraces {
  /** What the name of each generated class of frames contains. */
  public static final String FRAME_MARK = "$weft$Frame";

  private TaskTraces() {}

  /** Returns an exception whose trace has the callers of the method in which the task went on. */
  public static Throwable withCallers(Throwable thrown, String callers) {
    StackTraceElement[] trace = thrown.getStackTrace();
    for (int i = 0; i < trace.length; i++) {
      if (trace[i].getClassName().contains(FRAME_MARK)) {
        return withTrace(thrown, Arrays.asList(trace).subList(0, i), parse(callers));
      }
    }
    return thrown;
  }

  /** Returns an exception that has these frames, unless it had some already. */
  public static Throwable withFramesIfNone(Throwable thrown, String frames) {
    return thrown.getStackTrace().length > 0 ? thrown : withTrace(thrown, parse(frames), List.of());
  }

  /** Returns the failure of a wait that has left these frames, and has met one that cannot wait. */
  public static IllegalStateException misplacedWait(String frames, boolean inTask) {
    MisplacedWait why = MisplacedWait.OUTSIDE_TASK;
    if (inTask) {
      boolean constructs = false;
      for (StackTraceElement frame : new Throwable().getStackTrace()) {
        constructs |= frame.getMethodName().equals("<init>");
      }
      why = constructs ? MisplacedWait.IN_CONSTRUCTOR : MisplacedWait.UNDER_LIBRARY;
    }
    IllegalStateException failure = new IllegalStateException(why.text());
    withTrace(failure, parse(frames), Arrays.asList(failure.getStackTrace()));
    return failure;
  }

  /** Returns an exception that may change: this one, or a copy if state has held it. */
  public static Throwable changeable(Throwable thrown) {
    return Exceptions.thaw(thrown);
  }

  /** Throws its argument, checked or not. The result is only there for the caller to throw. */
  @SuppressWarnings("unchecked") // The cast is erased, which is the point.
  public static <T extends Throwable> RuntimeException rethrow(Throwable thrown) throws T {
    throw (T) thrown;
  }

  private static Throwable withTrace(
      Throwable thrown, List<StackTraceElement> inner, List<StackTraceElement> outer) {
    List<StackTraceElement> all = new ArrayList<>(inner);
    all.addAll(outer);
    Throwable changed = Exceptions.thaw(thrown);
    changed.setStackTrace(all.toArray(new StackTraceElement[0]));
    return changed;
  }

  private static List<StackTraceElement> parse(String lines) {
    List<StackTraceElement> frames = new ArrayList<>();
    for (String frame : lines.lines().toList()) {
      int open = frame.indexOf('(');
      int dot = frame.lastIndexOf('.', open);
      int colon = frame.lastIndexOf(':');
      int close = frame.length() - 1;
      frames.add(
          new StackTraceElement(
              frame.substring(0, dot),
              frame.substring(dot + 1, open),
              colon < 0 ? null : frame.substring(open + 1, colon),
              colon < 0 ? -1 : Integer.parseInt(frame, colon + 1, close, 10)));
    }
    return frames;
  }
}
