package org.weftsim.ccall;

import static java.lang.foreign.ValueLayout.JAVA_LONG;
import static org.weftsim.engine.NativeState.PAGE_WORDS;
import static org.weftsim.spi.PageView.PAGE_BYTES;

import java.lang.foreign.MemorySegment;
import java.util.Arrays;
import java.util.BitSet;
import org.weftsim.engine.NativeState;
import org.weftsim.spi.PageView;

/** One LP's C memory as one call sees it: the pages that have been copied into a view's stock. */
final class Region {
  static final int MOST_PAGES_AT_ONCE = 64;

  /** The runtime's header, whose first word counts the bytes after it. */
  private static final int HEADER_BYTES = 1024;

  private static final long[] ZEROS = new long[PAGE_WORDS];

  private final NativeState state;
  private final int lp;
  private final PageView view;
  private final int stock;
  private final MemorySegment staging;
  private final BitSet open = new BitSet();

  /** A page costs far less than a fault, so each fault opens twice as many as the one before. */
  private int pagesAtOnce;

  Region(
      NativeState state, int lp, PageView view, int stock, MemorySegment staging, int firstPages) {
    this.state = state;
    this.lp = lp;
    this.view = view;
    this.stock = stock;
    this.staging = staging;
    this.pagesAtOnce = firstPages;
  }

  int lp() {
    return lp;
  }

  boolean isOpen(int page) {
    return open.get(page);
  }

  /**
   * Opens a closed page and some around it, or returns false if it lies past all allocations.
   * Reading another LP's state may suspend the event.
   */
  boolean open(int page, boolean written) {
    int pages = pages();
    if (page >= pages) {
      return false;
    }
    int cluster = page & -pagesAtOnce;
    int first = Math.max(cluster, open.previousSetBit(page) + 1);
    int nextOpen = open.nextSetBit(page);
    int end = Math.min(cluster + pagesAtOnce, nextOpen < 0 ? pages : Math.min(pages, nextOpen));
    for (int each = first; each < end; each++) {
      MemorySegment.copy(
          stored(each), 0, staging, JAVA_LONG, (long) (each - first) * PAGE_BYTES, PAGE_WORDS);
    }
    open.set(first, end);
    try {
      view.open(stock, first, end - first, staging.address(), written);
    } catch (IllegalStateException e) {
      throw CallSession.refused(e);
    }
    pagesAtOnce = Math.min(MOST_PAGES_AT_ONCE, 2 * pagesAtOnce);
    return true;
  }

  /** Writes what the call has changed into state. */
  void store() {
    BitSet dirty = view.dirty(stock);
    for (int page = dirty.nextSetBit(0); page >= 0; page = dirty.nextSetBit(page + 1)) {
      long[] now = inView(page).toArray(JAVA_LONG);
      long[] before = stored(page);
      int first = Arrays.mismatch(now, before);
      if (first >= 0) {
        int end = PAGE_WORDS;
        while (now[end - 1] == before[end - 1]) {
          end--;
        }
        state.write(lp, page, first, Arrays.copyOfRange(now, first, end));
      }
    }
  }

  void close() {
    if (!open.isEmpty()) {
      view.close(stock);
    }
  }

  private int pages() {
    long used = open.get(0) ? inView(0).get(JAVA_LONG, 0) : stored(0)[0];
    long bytes = HEADER_BYTES + Math.clamp(used, 0, PageView.STOCK_BYTES - HEADER_BYTES);
    return (int) Math.ceilDiv(bytes, PAGE_BYTES);
  }

  private long[] stored(int page) {
    long[] words = state.read(lp, page);
    return words == null ? ZEROS : words;
  }

  private MemorySegment inView(int page) {
    long address = view.base() + stock * PageView.STOCK_BYTES + (long) page * PAGE_BYTES;
    return Addresses.at(address, PAGE_BYTES);
  }
}
