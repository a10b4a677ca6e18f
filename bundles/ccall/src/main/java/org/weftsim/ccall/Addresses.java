package org.weftsim.ccall;

import java.lang.foreign.MemorySegment;

/** Lets Java at native memory. It must be open: a fault in Java code would end the JVM. */
final class Addresses {
  private Addresses() {}

  @SuppressWarnings("restricted")
  static MemorySegment at(long address, long bytes) {
    return MemorySegment.ofAddress(address).reinterpret(bytes);
  }
}
