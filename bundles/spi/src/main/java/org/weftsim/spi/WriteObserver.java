package org.weftsim.spi;

import org.osgi.annotation.versioning.ConsumerType;

/** A {@link Checkpointer} that hears of writes. Those that do not pay nothing for the barrier. */
@ConsumerType
public interface WriteObserver {
  /**
   * Hears of a write before it happens, in events and in coasting forward, from an LP's first log
   * until its reset. Bulk writes and the allocator's own are included. A chunk comes into use
   * through a write to all of it.
   *
   * <p>The range need not be aligned, and may pass the extent that an earlier log saw. The call
   * comes from within model code, so it may overflow the stack: change your records last.
   */
  void beforeWrite(Stock stock, long offset, long bytes);
}
