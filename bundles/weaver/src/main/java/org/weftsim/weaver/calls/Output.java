package org.weftsim.weaver.calls;

import java.io.PrintStream;
import java.io.PrintWriter;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.weftsim.engine.CopiedClasses;
import org.weftsim.engine.Host;
import org.weftsim.engine.Identity;

/** Stands for the JDK's ways to write to the console, and hears of those to a file. */
public final class Output {
  private static final int MOST_CAUSES = 8;

  private Output() {}

  public static PrintStream out() {
    return Host.current().out();
  }

  public static PrintStream err() {
    return Host.current().err();
  }

  public static void print(@Nullable Object value) {
    out().print(Identity.text(value));
  }

  public static void println() {
    out().println();
  }

  public static void println(@Nullable Object value) {
    out().println(Identity.text(value));
  }

  public static void printStackTrace(Throwable thrown) {
    printStackTrace(thrown, err());
  }

  public static void printStackTrace(Throwable thrown, PrintStream to) {
    to.print(trace(thrown));
  }

  public static void printStackTrace(Throwable thrown, PrintWriter to) {
    to.print(trace(thrown));
  }

  /** Takes the string, file or path that a call is about to write to. */
  public static void noteWrite(@Nullable Object file) {
    try {
      if (file != null) {
        Host.current().noteWrite(Path.of(file.toString()));
      }
    } catch (InvalidPathException refusedByTheCallToo) {
      // The call itself says what is wrong.
    }
  }

  private static boolean isWoven(StackTraceElement frame) {
    return frame.getMethodName().contains("weft$") || frame.getLineNumber() < 0;
  }

  /** Leaves out every frame but the model's own, because the others differ between engines. */
  private static String trace(Throwable thrown) {
    StringBuilder text = new StringBuilder();
    Throwable cause = thrown;
    for (int i = 0; cause != null && i < MOST_CAUSES; i++, cause = cause.getCause()) {
      text.append(i == 0 ? "" : "Caused by: ")
          .append(CopiedClasses.withOriginals(cause.toString()))
          .append('\n');
      for (StackTraceElement frame : cause.getStackTrace()) {
        if (frame.getModuleName() == null
            && !Identity.isWefts(frame.getClassName())
            && !isWoven(frame)) {
          text.append("\tat ").append(describe(frame)).append('\n');
        }
      }
    }
    return text.toString();
  }

  /** Returns a frame as {@code Class.method(File.java:12)}. */
  public static String describe(StackTraceElement frame) {
    String file = frame.getFileName() == null ? "Unknown Source" : frame.getFileName();
    String line = frame.getLineNumber() < 0 ? "" : ":" + frame.getLineNumber();
    return frame.getClassName() + "." + methodOf(frame) + "(" + file + line + ")";
  }

  /** Returns the name that the modeller gave a frame's method. */
  public static String methodOf(StackTraceElement frame) {
    int suffix = frame.getMethodName().indexOf("$overload$");
    return suffix < 0 ? frame.getMethodName() : frame.getMethodName().substring(0, suffix);
  }
}
