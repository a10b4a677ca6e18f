package org.weftsim.ccall;

import java.util.BitSet;
import java.util.concurrent.locks.LockSupport;
import org.weftsim.engine.Host;
import org.weftsim.engine.NativeCalls;
import org.weftsim.spi.PageView;

/**
 * The fixed ranges of addresses in which LPs see their own C memory, one for each run in this
 * process. They are fixed because state holds pointers, and lie where Linux puts nothing unasked.
 */
final class HomeRanges {
  static final int ANY = -1;
  static final long BYTES = NativeCalls.MOST_LPS * PageView.STOCK_BYTES;

  private static final long FIRST_ADDRESS = 0x1000_0000_0000L;
  private static final int COUNT = 8;
  private static final long PATIENCE_NANOS = 10_000_000;
  private static final BitSet TAKEN = new BitSet();

  private HomeRanges() {}

  static long addressOf(int home) {
    return FIRST_ADDRESS + home * BYTES;
  }

  /** Returns a home, once no other run has it. The run may be interrupted meanwhile. */
  static int take(int wanted) {
    while (true) {
      synchronized (TAKEN) {
        int home = wanted == ANY ? TAKEN.nextClearBit(0) : wanted;
        if (home < COUNT && !TAKEN.get(home)) {
          TAKEN.set(home);
          return home;
        }
      }
      LockSupport.parkNanos(PATIENCE_NANOS);
      Host.current().refuel();
    }
  }

  static void give(int home) {
    synchronized (TAKEN) {
      TAKEN.clear(home);
    }
  }
}
