package org.weftsim.run;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.util.Optional;
import java.util.stream.Stream;

/** Words what a file system has refused. */
public final class DiskFailures {
  /** The C library's words for a full disk. */
  public static final String NO_SPACE = "No space left on device";

  private DiskFailures() {}

  /** Returns the cause in plain words: the JDK's own message is often only the file's name. */
  public static String reason(IOException cause) {
    return switch (cause) {
      case NoSuchFileException _ -> "no such file or folder";
      case AccessDeniedException _ -> "permission denied";
      case FileSystemException e when e.getReason() != null -> e.getReason();
      default -> String.valueOf(cause.getMessage());
    };
  }

  /** Returns whether a file could not be created for want of room, or for a mistake in its name. */
  public static RunFailure.Kind kind(IOException cause) {
    return isLackOfRoom(cause) ? RunFailure.Kind.RESOURCE : RunFailure.Kind.USAGE;
  }

  /** Returns the failure of a write to the folder for temporary files. */
  public static RunFailure inTempFolder(IOException cause) {
    return new RunFailure(
        RunFailure.Kind.RESOURCE,
        "cannot write to the temporary folder %s: %s; set TMPDIR to another folder"
            .formatted(System.getProperty("java.io.tmpdir"), reason(cause)),
        cause);
  }

  /** Returns that failure if the framework's cache had no room for a bundle. */
  public static Optional<RunFailure> ofFullCache(Exception thrown) {
    for (Throwable cause = thrown; cause != null; cause = cause.getCause()) {
      if (cause instanceof IOException write && isLackOfRoom(write)) {
        return Optional.of(inTempFolder(write));
      }
    }
    return Optional.empty();
  }

  /** Java gives only the C library's words, and the launcher fixes their locale. */
  private static boolean isLackOfRoom(IOException cause) {
    return Stream.of(NO_SPACE, "quota exceeded", "File too large")
        .anyMatch(reason(cause)::contains);
  }
}
