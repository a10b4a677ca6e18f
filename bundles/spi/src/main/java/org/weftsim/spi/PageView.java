package org.weftsim.spi;

import java.util.BitSet;
import org.jspecify.annotations.Nullable;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * A range of addresses through which C code sees a row of stocks, each {@link #STOCK_BYTES} long.
 * Every page starts closed, and touching a closed one raises SIGBUS or SIGSEGV in the thread that
 * did. No two views share a page. Threads may use one view at once, each for stocks of its own.
 *
 * <p>Its methods throw {@link IllegalStateException} if the system refuses.
 */
@ConsumerType
public interface PageView extends AutoCloseable {
  /** The size of a page. */
  int PAGE_BYTES = 1 << 12;

  /** The pages of each stock. */
  int STOCK_PAGES = 1 << 16;

  /** The distance from one stock to the next. */
  long STOCK_BYTES = (long) STOCK_PAGES * PAGE_BYTES;

  /** An access to a closed page. */
  record Fault(int stock, int page, boolean write) {}

  /** Returns the address of the first stock. */
  long base();

  /**
   * Opens closed pages with a copy of the bytes at an address. If {@code written}, they count as
   * dirty from the start, which spares a fault for each.
   */
  void open(int stock, int page, int pages, long source, boolean written);

  /**
   * Explains the signal that the calling thread has had for an address in this view. Returns null
   * if the view has dealt with it, and the access only has to be made again.
   */
  @Nullable Fault explain(long address, boolean write);

  /** Returns the open pages of a stock that have been written to. */
  BitSet dirty(int stock);

  /** Closes all of a stock's pages, and forgets their contents. */
  void close(int stock);

  /** Gives back the addresses. */
  @Override
  void close();
}
