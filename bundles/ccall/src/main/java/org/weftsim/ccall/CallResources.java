package org.weftsim.ccall;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import org.weftsim.spi.PageView;

/**
 * What a call that is under way works with.
 *
 * @param home the view of every LP's own memory, which all calls share
 * @param peers its own view of other LPs
 * @param staging where pages wait on their way into a view
 */
record CallResources(Fiber fiber, PageView home, PageView peers, MemorySegment staging) {
  static CallResources of(PageView home, PageView peers) {
    try {
      long bytes = (long) Region.MOST_PAGES_AT_ONCE * PageView.PAGE_BYTES;
      return new CallResources(
          new Fiber(), home, peers, Arena.ofAuto().allocate(bytes, PageView.PAGE_BYTES));
    } catch (RuntimeException e) {
      peers.close();
      throw e;
    }
  }

  void close() {
    fiber.close();
    peers.close();
  }
}
