package org.weftsim.command.run;

import org.slf4j.LoggerFactory;
import org.weftsim.command.input.Mistakes;
import org.weftsim.command.input.Syntax;
import org.weftsim.run.RunFailure;
import picocli.CommandLine.ParameterException;

/** Turns whatever ends a command into one message and an exit code. */
public final class Failures {
  private Failures() {}

  /** Tells the user, and returns the exit code. */
  public static int report(Throwable thrown, Screen screen) {
    LoggerFactory.getLogger(Failures.class).debug("The command failed", thrown);
    RunFailure failure = explain(thrown);
    screen.tell("weft: " + failure.getMessage());
    return failure.kind().exitCode();
  }

  private static RunFailure explain(Throwable thrown) {
    // An interrupt closes the file that is being read, which then looks like some other failure.
    if (Thread.interrupted() || thrown instanceof InterruptedException) {
      return new RunFailure(RunFailure.Kind.INTERRUPTED, "interrupted");
    }
    return switch (thrown) {
      case RunFailure failure -> failure;
      case ParameterException mistake -> Mistakes.usage(Syntax.explain(mistake));
      case OutOfMemoryError _ ->
          new RunFailure(
              RunFailure.Kind.RESOURCE,
              "the Java heap is full; raise it, as in WEFT_JAVA_OPTS=-Xmx8g");
      default ->
          new RunFailure(
              RunFailure.Kind.RESOURCE,
              "internal error: "
                  + thrown
                  + "\n"
                  + "For the details, set"
                  + " WEFT_JAVA_OPTS=-Dorg.slf4j.simpleLogger.defaultLogLevel=debug");
    };
  }
}
