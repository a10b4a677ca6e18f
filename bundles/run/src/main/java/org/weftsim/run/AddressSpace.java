package org.weftsim.run;

/** The addresses that this process may map, which {@code ulimit -v} and batch systems limit. */
public final class AddressSpace {
  private static final long UNLIMITED = MemoryLimits.NONE;

  /** For the threads that a run starts, and for the JVM, which dies if malloc fails. */
  private static final long KEPT_BYTES = 256 << 20;

  /** A run maps three times its memory limit, and the JVM about half of what is allowed. */
  private static final int ADDRESSES_PER_MEMORY = 10;

  private static final long LIMIT = MemoryLimits.HERE.addresses();

  private AddressSpace() {}

  public static boolean isLimited() {
    return LIMIT != UNLIMITED;
  }

  /** Returns a memory limit for the runs of this process that leaves enough addresses. */
  public static long suitableMemory() {
    return LIMIT / ADDRESSES_PER_MEMORY;
  }

  /** Returns how many more addresses a run may map. */
  public static long spareBytes() {
    return isLimited()
        ? Math.max(0, LIMIT - KEPT_BYTES - MemoryLimits.HERE.addressesInUse())
        : UNLIMITED;
  }
}
