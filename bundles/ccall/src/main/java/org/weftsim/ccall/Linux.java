package org.weftsim.ccall;

import com.sun.jna.Native;
import com.sun.jna.Platform;
import java.util.Optional;
import org.weftsim.run.MemoryLimits;

/**
 * The system calls behind page views, with the constants of x86-64. Each throws a {@link Refusal}
 * if it fails.
 */
public final class Linux {
  public static final int PROT_NONE = 0;
  public static final int PROT_READ = 1;
  public static final int PROT_READ_WRITE = 3;

  /** Stands for a file where a mapping has none. */
  public static final int ANONYMOUS = -1;

  private static final int MAP_SHARED = 0x1;
  private static final int MAP_PRIVATE_ANONYMOUS_NORESERVE = 0x2 | 0x20 | 0x4000;
  private static final int MAP_FIXED = 0x10;
  private static final int MAP_FIXED_NOREPLACE = 0x100000;
  private static final int MADV_DONTNEED = 4;
  private static final int O_RDWR_CLOEXEC = 0x2 | 0x80000;

  /** A system call has failed. */
  public static final class Refusal extends IllegalStateException {
    private static final long serialVersionUID = 1;

    private final int errno;

    private Refusal(String call, int errno) {
      super(call + ": " + Calls.strerror(errno));
      this.errno = errno;
    }

    public int errno() {
      return errno;
    }
  }

  private Linux() {}

  /** Returns why C cannot be called on this machine, if it cannot. */
  public static Optional<String> unsupported() {
    return Platform.isLinux() && Platform.ARCH.equals("x86-64")
        ? Optional.empty()
        : Optional.of("Weft calls C only on x86-64 Linux");
  }

  /** Returns whether a writable mapping counts as memory in full, however little of it is used. */
  public static boolean countsUntouchedPages() {
    return MemoryLimits.HERE.countUntouchedPages();
  }

  /** Maps a file, or anonymous memory: at an address that must be free, or with zero anywhere. */
  public static long map(long address, long bytes, int access, int file) {
    int flags = file == ANONYMOUS ? MAP_PRIVATE_ANONYMOUS_NORESERVE : MAP_SHARED;
    flags |= address == 0 ? 0 : MAP_FIXED_NOREPLACE;
    return check("mmap", Calls.mmap(address, bytes, access, flags, file, 0));
  }

  public static void unmap(long address, long bytes) {
    check("munmap", Calls.munmap(address, bytes));
  }

  /** Gives back anonymous pages, and keeps their addresses. */
  public static void discard(long address, long bytes) {
    check("madvise", Calls.madvise(address, bytes, MADV_DONTNEED));
  }

  /** Opens a file for reading and writing. */
  public static int open(String path) {
    return (int) check("open " + path, Calls.open(path, O_RDWR_CLOEXEC));
  }

  public static void close(int file) {
    check("close", Calls.close(file));
  }

  /** Writes all of the bytes at an address to a place in a file. */
  public static void write(int file, long source, long bytes, long at) {
    for (long done = 0; done < bytes; ) {
      done += check("pwrite", Calls.pwrite(file, source + done, bytes - done, at + done));
    }
  }

  /** Makes a request whose argument is a structure of words, which it may change. */
  public static int control(int file, long request, long... words) {
    return (int) check("ioctl", Calls.ioctl(file, request, words));
  }

  /** Makes a system call that the C library has no function for. */
  public static long call(String name, long number, long argument) {
    return check(name, Calls.syscall(number, argument));
  }

  static void protect(long address, long bytes, int access) {
    check("mprotect", Calls.mprotect(address, bytes, access));
  }

  /** Gives back anonymous pages and forbids their addresses, in one step. */
  static void forbid(long address, long bytes) {
    int flags = MAP_PRIVATE_ANONYMOUS_NORESERVE | MAP_FIXED;
    check("mmap", Calls.mmap(address, bytes, PROT_NONE, flags, ANONYMOUS, 0));
  }

  private static long check(String call, long result) {
    if (result == -1) {
      throw new Refusal(call, Native.getLastError());
    }
    return result;
  }

  private static final class Calls {
    static {
      Native.register(Calls.class, Platform.C_LIBRARY_NAME);
    }

    static native long mmap(long address, long bytes, int access, int flags, int file, long at);

    static native int munmap(long address, long bytes);

    static native int mprotect(long address, long bytes, int access);

    static native int madvise(long address, long bytes, int advice);

    static native int open(String path, int flags);

    static native int close(int file);

    static native long pwrite(int file, long source, long bytes, long at);

    static native int ioctl(int file, long request, long[] argument);

    static native long syscall(long number, long argument);

    static native String strerror(int errno);
  }
}
