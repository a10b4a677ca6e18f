package org.weftsim.memory;

/** Pages on 64-bit Linux. */
final class LinuxPages extends Pages {
  private static final int MAP_PRIVATE_ANONYMOUS_NORESERVE = 0x2 | 0x20 | 0x4000;
  private static final int MADV_DONTNEED = 4;
  private static final int MADV_HUGEPAGE = 14;
  private static final int MADV_NOHUGEPAGE = 15;

  LinuxPages(Libc libc) {
    super(libc, MAP_PRIVATE_ANONYMOUS_NORESERVE);
  }

  @Override
  void useHugePages(long address, long bytes, boolean wanted) {
    libc.madvise(address, bytes, wanted ? MADV_HUGEPAGE : MADV_NOHUGEPAGE);
  }

  @Override
  void discard(long address, long bytes) {
    libc.madvise(address, bytes, MADV_DONTNEED);
  }
}
