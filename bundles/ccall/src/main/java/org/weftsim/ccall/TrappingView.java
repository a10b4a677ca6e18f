package org.weftsim.ccall;

import java.util.BitSet;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.weftsim.spi.PageView;

/**
 * A view of anonymous memory that keeps its own records: a clean page is read-only, and its first
 * write comes back as a signal.
 */
public abstract class TrappingView implements PageView {
  private record Pages(BitSet open, BitSet dirty) {}

  private final long base;
  private final long bytes;
  private final Map<Integer, Pages> stocks = new ConcurrentHashMap<>();

  /** Reserves the addresses. */
  protected TrappingView(long address, int stocks, int access) {
    this.bytes = stocks * STOCK_BYTES;
    this.base = Linux.map(address, bytes, access, Linux.ANONYMOUS);
  }

  /** Opens closed pages with a copy of the source. */
  protected abstract void fill(long address, long bytes, long source, boolean writable);

  /** Makes open pages writable. */
  protected abstract void allowWrites(long address, long bytes);

  /**
   * Hears of a first write to a clean page, and returns how many pages around it are to count as
   * written: a power of two.
   */
  protected int pagesPerFirstWrite(long stockAddress) {
    return 1;
  }

  /** Closes pages, whether they are open or not. */
  protected abstract void empty(long address, long bytes);

  @Override
  public final long base() {
    return base;
  }

  @Override
  public final void open(int stock, int page, int pages, long source, boolean written) {
    Pages known = stocks.computeIfAbsent(stock, _ -> new Pages(new BitSet(), new BitSet()));
    known.open().set(page, page + pages);
    known.dirty().set(page, page + pages, written);
    fill(addressOf(stock, page), (long) pages * PAGE_BYTES, source, written);
  }

  @Override
  public final @Nullable Fault explain(long address, boolean write) {
    int stock = (int) ((address - base) / STOCK_BYTES);
    int page = (int) ((address - base) % STOCK_BYTES / PAGE_BYTES);
    Pages known = stocks.get(stock);
    if (known == null || !write || !known.open().get(page) || known.dirty().get(page)) {
      return new Fault(stock, page, write);
    }
    int pages = pagesPerFirstWrite(addressOf(stock, 0));
    int first = Math.max(page & -pages, known.open().previousClearBit(page) + 1);
    int end = Math.min((page & -pages) + pages, known.open().nextClearBit(page));
    known.dirty().set(first, end);
    allowWrites(addressOf(stock, first), (long) (end - first) * PAGE_BYTES);
    return null;
  }

  @Override
  public final BitSet dirty(int stock) {
    Pages known = stocks.get(stock);
    return known == null ? new BitSet() : (BitSet) known.dirty().clone();
  }

  @Override
  public final void close(int stock) {
    Pages known = stocks.remove(stock);
    if (known != null) {
      empty(addressOf(stock, 0), (long) known.open().length() * PAGE_BYTES);
    }
  }

  @Override
  public void close() {
    Linux.unmap(base, bytes);
  }

  private long addressOf(int stock, int page) {
    return base + stock * STOCK_BYTES + (long) page * PAGE_BYTES;
  }
}
