package org.weftsim.run;

import org.jspecify.annotations.Nullable;

/** Why a run was refused or cut short. The message is complete, and is all that the user sees. */
public final class RunFailure extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** Whose fault it was. */
  public enum Kind {
    /** The model failed at run time. */
    MODEL(1),
    /** Bad usage, a compile error, a refused model or an unreadable file. */
    USAGE(2),
    /** A resource ran out, or a plugin was lost. */
    RESOURCE(3),
    /** The user interrupted the run. */
    INTERRUPTED(130);

    private final int exitCode;

    Kind(int exitCode) {
      this.exitCode = exitCode;
    }

    /** Returns the exit code of the {@code weft} command. */
    public int exitCode() {
      return exitCode;
    }
  }

  private final Kind kind;

  /** Creates a failure with no cause behind it. */
  public RunFailure(Kind kind, String message) {
    this(kind, message, null);
  }

  /** Creates a failure whose cause is for the debug log. */
  public RunFailure(Kind kind, String message, @Nullable Throwable cause) {
    super(message, cause);
    this.kind = kind;
  }

  /** Returns whose fault it was. */
  public Kind kind() {
    return kind;
  }
}
