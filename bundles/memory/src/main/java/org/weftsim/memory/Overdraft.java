package org.weftsim.memory;

/**
 * Lets one thread pass the memory limit, for work that can neither fail nor be given up. The other
 * threads' requests fail meanwhile, and so bring the cut that frees the history.
 */
public final class Overdraft implements AutoCloseable {
  private static final ThreadLocal<Overdraft> OWN = ThreadLocal.withInitial(Overdraft::new);

  private int depth;

  private Overdraft() {}

  /** Begins one for the calling thread, until it is closed. */
  public static Overdraft open() {
    Overdraft own = OWN.get();
    own.depth++;
    return own;
  }

  static boolean isOpen() {
    return OWN.get().depth > 0;
  }

  @Override
  public void close() {
    depth--;
  }
}
