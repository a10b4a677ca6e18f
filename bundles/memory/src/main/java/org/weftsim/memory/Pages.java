package org.weftsim.memory;

/** What an {@link Arena} needs of the operating system. */
abstract class Pages {
  final Libc libc;
  final int mapFlags;

  /** Takes the flags of a mapping that is private and anonymous, and needs no swap space. */
  Pages(Libc libc, int mapFlags) {
    this.libc = libc;
    this.mapFlags = mapFlags;
  }

  /**
   * Reserves addresses that read as zeros. Until they are writable, no system counts them as memory
   * that it has promised.
   */
  final long reserve(long bytes) {
    return libc.mmap(0, bytes, Libc.PROT_READ, mapFlags, -1, 0);
  }

  /** Makes pages writable, if the system allows. They cost memory only once they are touched. */
  final boolean commit(long address, long bytes) {
    return libc.mprotect(address, bytes, Libc.PROT_READ_WRITE) == 0;
  }

  final void release(long address, long bytes) {
    libc.munmap(address, bytes);
  }

  /** Asks for huge pages, or for no more of them. Only speed depends on it. */
  abstract void useHugePages(long address, long bytes, boolean wanted);

  /** Gives back the memory of pages, which stay writable. */
  abstract void discard(long address, long bytes);
}
