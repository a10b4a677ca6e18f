package org.weftsim.harness;

import org.weftsim.run.RunFailure;

/**
 * Says why a run has no result, in the words of the {@code weft} command. If the model threw, that
 * is the cause.
 */
public final class RunException extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** The exit code. */
  private final int exitCode;

  /** The model's standard output. */
  private final String out;

  /** The model's standard error. */
  private final String err;

  RunException(RunFailure failure, String out, String err) {
    super(failure.getMessage(), failure.getCause());
    this.exitCode = failure.kind().exitCode();
    this.out = out;
    this.err = err;
  }

  /**
   * Returns the command's exit code: 1 if the model failed, 2 if it or a parameter was refused, 3
   * if memory ran out, and 130 if the run was interrupted.
   */
  public int exitCode() {
    return exitCode;
  }

  /** Returns what the model had written to {@code System.out}. */
  public String out() {
    return out;
  }

  /** Returns what the model had written to {@code System.err}. */
  public String err() {
    return err;
  }
}
