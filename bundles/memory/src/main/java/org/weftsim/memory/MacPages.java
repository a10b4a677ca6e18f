package org.weftsim.memory;

/** Pages on macOS, with the constants of XNU's {@code sys/mman.h}. */
final class MacPages extends Pages {
  private static final int MAP_PRIVATE_ANON_NORESERVE = 0x2 | 0x1000 | 0x40;
  private static final int MAP_FIXED = 0x10;

  MacPages(Libc libc) {
    super(libc, MAP_PRIVATE_ANON_NORESERVE);
  }

  @Override
  void useHugePages(long address, long bytes, boolean wanted) {
    // It has no such advice.
  }

  /** Its {@code MADV_DONTNEED} is only a hint, so fresh pages take the place of these. */
  @Override
  void discard(long address, long bytes) {
    libc.mmap(address, bytes, Libc.PROT_READ_WRITE, mapFlags | MAP_FIXED, -1, 0);
  }
}
