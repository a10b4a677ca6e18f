package org.weftsim.command.input;

import java.io.IOException;
import java.nio.file.Path;
import org.weftsim.run.DiskFailures;
import org.weftsim.run.RunFailure;

/** Words a user's mistakes. */
public final class Mistakes {
  private Mistakes() {}

  /** Returns the failure that ends the command with this message and exit code 2. */
  public static RunFailure usage(String message) {
    return new RunFailure(RunFailure.Kind.USAGE, message);
  }

  /** Returns the failure for a file that could not be read. */
  public static RunFailure unreadable(Path file, IOException cause) {
    return new RunFailure(
        RunFailure.Kind.USAGE, "cannot read " + file + ": " + DiskFailures.reason(cause), cause);
  }
}
