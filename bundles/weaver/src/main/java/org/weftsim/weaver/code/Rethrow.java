package org.weftsim.weaver.code;

/** Lets what model code threw under a reflective call pass on as it is. */
public final class Rethrow {
  private Rethrow() {}

  /** Throws its argument, checked or not. The result is only there for the caller to throw. */
  @SuppressWarnings("unchecked") // The cast is erased, which is the point.
  public static <T extends Throwable> RuntimeException unchecked(Throwable thrown) throws T {
    throw (T) thrown;
  }
}
