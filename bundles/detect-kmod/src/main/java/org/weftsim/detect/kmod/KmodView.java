package org.weftsim.detect.kmod;

import java.util.BitSet;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.weftsim.ccall.Linux;
import org.weftsim.spi.PageView;

/**
 * A view on {@code /dev/ecs}. It has a session of its own, because two events that are under way
 * may stand at different times, and so need different copies of one stock.
 */
final class KmodView implements PageView {
  private final EcsDevice device;
  private final long base;
  private final long bytes;

  /** Where each stock's open pages end. */
  private final Map<Integer, Integer> ends = new ConcurrentHashMap<>();

  KmodView(long address, int stocks) {
    this.device = new EcsDevice(stocks, STOCK_PAGES);
    this.bytes = stocks * STOCK_BYTES;
    try {
      this.base = device.map(address, bytes);
    } catch (Linux.Refusal e) {
      device.close();
      throw e;
    }
  }

  @Override
  public long base() {
    return base;
  }

  @Override
  public void open(int stock, int page, int pages, long source, boolean written) {
    ends.merge(stock, page + pages, Math::max);
    device.write(source, (long) pages * PAGE_BYTES, stock * STOCK_BYTES + (long) page * PAGE_BYTES);
    device.open(stock, page, pages, written);
  }

  @Override
  public Fault explain(long address, boolean write) {
    // The module never hears of a jump into a view, which the processor itself refuses.
    long page = (address - base) / PAGE_BYTES;
    return device
        .takeFault()
        .orElseGet(() -> new Fault((int) (page / STOCK_PAGES), (int) (page % STOCK_PAGES), write));
  }

  @Override
  public BitSet dirty(int stock) {
    int end = ends.getOrDefault(stock, 0);
    return end == 0 ? new BitSet() : device.dirty(stock, end);
  }

  @Override
  public void close(int stock) {
    ends.remove(stock);
    device.discard(stock);
  }

  @Override
  public void close() {
    Linux.unmap(base, bytes);
    device.close();
  }
}
