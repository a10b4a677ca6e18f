package org.weftsim.command.input;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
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
        RunFailure.Kind.USAGE, "cannot read " + file + ": " + reason(cause), cause);
  }

  /** Returns the cause in plain words: the JDK's own message is often only the file's name. */
  public static String reason(IOException cause) {
    return switch (cause) {
      case NoSuchFileException _ -> "no such file or folder";
      case AccessDeniedException _ -> "permission denied";
      case FileSystemException e when e.getReason() != null -> e.getReason();
      default -> String.valueOf(cause.getMessage());
    };
  }
}
