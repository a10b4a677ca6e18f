package org.weftsim.run;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.weftsim.engine.LpBase;
import org.weftsim.engine.TaskEvent;
import org.weftsim.engine.Unwind;

/** Words what model code threw, the same way in both engines. */
public final class ModelFailures {
  private static final int MOST_FRAMES = 16;
  private static final int MOST_CAUSES = 4;
  private static final int LONGEST_EVENT = 400;

  private ModelFailures() {}

  /** Describes a failure of a static initializer, the constructor, build or report. */
  public static RunFailure outsideEvents(Program program, String phase, Throwable thrown) {
    return describe(program, "the model failed in " + phase, thrown, "");
  }

  /** Describes the failure of a committed event; the supplier gives null for {@code start}. */
  public static RunFailure inEvent(
      Program program,
      LpBase<?> lp,
      String lpClass,
      double time,
      Supplier<@Nullable Object> event,
      Throwable thrown) {
    String where =
        "LP " + lp.id() + " (" + lpClass + ") failed at time " + time + " in " + text(event);
    return describe(program, where, thrown, WaitingTasks.inFailure(lp));
  }

  private static String text(Supplier<@Nullable Object> event) {
    try {
      Object value = event.get();
      if (value instanceof TaskEvent) {
        return "a task";
      }
      String text = value == null ? "start()" : "event " + value;
      return text.length() > LONGEST_EVENT ? text.substring(0, LONGEST_EVENT) + "..." : text;
    } catch (RuntimeException | StackOverflowError | Unwind e) {
      return "an event whose toString() fails too";
    }
  }

  private static RunFailure describe(
      Program program, String where, Throwable thrown, String tasks) {
    if (thrown instanceof RunFailure failure) {
      return failure;
    }
    StringBuilder text = new StringBuilder(where);
    Throwable cause = thrown;
    for (int i = 0; cause != null && i <= MOST_CAUSES; i++, cause = cause.getCause()) {
      text.append(i == 0 ? ":\n  " : "\n  caused by ").append(cause);
      appendFrames(program, cause, text);
    }
    boolean resource = thrown instanceof OutOfMemoryError;
    return new RunFailure(
        resource ? RunFailure.Kind.RESOURCE : RunFailure.Kind.MODEL, text + tasks, thrown);
  }

  private static void appendFrames(Program program, Throwable thrown, StringBuilder text) {
    int shown = 0;
    for (StackTraceElement frame : thrown.getStackTrace()) {
      String line = program.sourceFrame(frame);
      // A stack may overflow in what is woven in before a method's first line.
      boolean prologue = thrown instanceof StackOverflowError && frame.getLineNumber() < 0;
      if (line != null && !prologue) {
        if (shown++ == MOST_FRAMES) {
          text.append("\n    ...");
          return;
        }
        text.append("\n    at ").append(line);
      }
    }
  }
}
