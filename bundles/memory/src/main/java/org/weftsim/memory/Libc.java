package org.weftsim.memory;

import com.sun.jna.LastErrorException;
import com.sun.jna.Native;
import com.sun.jna.Platform;

/** The calls for memory that Linux and macOS both have. Their flags differ: see {@link Pages}. */
interface Libc {
  int PROT_READ = 0x1;
  int PROT_READ_WRITE = 0x1 | 0x2;

  long mmap(long address, long bytes, int access, int flags, int file, long at);

  int mprotect(long address, long bytes, int access);

  int madvise(long address, long bytes, int advice);

  int munmap(long address, long bytes);

  int getpagesize();

  /** This process's C library. */
  final class Linked implements Libc {
    static {
      Native.register(Linked.class, Platform.C_LIBRARY_NAME);
    }

    @Override
    public native long mmap(long address, long bytes, int access, int flags, int file, long at)
        throws LastErrorException;

    @Override
    public native int mprotect(long address, long bytes, int access);

    @Override
    public native int madvise(long address, long bytes, int advice);

    @Override
    public native int munmap(long address, long bytes) throws LastErrorException;

    @Override
    public native int getpagesize();
  }
}
