package org.weftsim.memory;

import com.sun.jna.LastErrorException;
import com.sun.jna.Native;
import com.sun.jna.Platform;

/** The calls into the operating system, with Linux's constants on 64-bit machines. */
final class Libc {
  private static final int PROT_READ_WRITE = 0x1 | 0x2;
  private static final int MAP_PRIVATE_ANONYMOUS_NORESERVE = 0x2 | 0x20 | 0x4000;
  private static final int MADV_DONTNEED = 4;
  private static final int MADV_HUGEPAGE = 14;
  private static final int MADV_NOHUGEPAGE = 15;

  static {
    Native.register(Libc.class, Platform.C_LIBRARY_NAME);
  }

  private Libc() {}

  /** Returns the size of a page. */
  static int pageBytes() {
    return getpagesize();
  }

  /** Reserves zeroed addresses, which cost memory only once they are touched. */
  static long reserve(long bytes) {
    return mmap(0, bytes, PROT_READ_WRITE, MAP_PRIVATE_ANONYMOUS_NORESERVE, -1, 0);
  }

  /**
   * Asks for huge pages, or for no more of them. A kernel without them refuses, which only costs
   * speed.
   */
  static void useHugePages(long address, long bytes, boolean wanted) {
    madvise(address, bytes, wanted ? MADV_HUGEPAGE : MADV_NOHUGEPAGE);
  }

  /** Gives pages back while keeping their addresses. */
  static void discard(long address, long bytes) {
    madvise(address, bytes, MADV_DONTNEED);
  }

  static void release(long address, long bytes) {
    munmap(address, bytes);
  }

  /**
   * Fills in a bit for each processor that the calling thread may use; returns whether it could.
   */
  static boolean readAffinity(long[] mask) {
    return sched_getaffinity(0, (long) mask.length * Long.BYTES, mask) == 0;
  }

  static void writeAffinity(long[] mask) {
    sched_setaffinity(0, (long) mask.length * Long.BYTES, mask);
  }

  private static native int sched_getaffinity(int thread, long bytes, long[] mask);

  private static native int sched_setaffinity(int thread, long bytes, long[] mask);

  private static native long mmap(long address, long bytes, int access, int flags, int fd, long at)
      throws LastErrorException;

  private static native int madvise(long address, long bytes, int advice);

  private static native int munmap(long address, long bytes) throws LastErrorException;

  private static native int getpagesize();
}
