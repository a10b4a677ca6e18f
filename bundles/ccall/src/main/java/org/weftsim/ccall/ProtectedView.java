package org.weftsim.ccall;

import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * A view on {@code mprotect}, which every Linux allows. It serves where no detection plugin guards
 * pages. Each change takes the lock on the whole process's mappings.
 *
 * <p>Each run of pages with one protection is a mapping, and {@code vm.max_map_count} allows a
 * process about 65,000. So the more single pages have been made writable, the more go together.
 */
public final class ProtectedView extends TrappingView {
  private static final int WRITES_PER_DOUBLING = 1024;

  /** The first writes in all stocks of the process that are open. */
  private static final AtomicInteger ALL_WRITES = new AtomicInteger();

  private final Map<Long, Integer> writesByStock = new ConcurrentHashMap<>();

  /** Creates a view of so many stocks at an address, or with zero anywhere. */
  public ProtectedView(long address, int stocks) {
    super(address, stocks, Linux.PROT_NONE);
  }

  @Override
  protected void fill(long address, long bytes, long source, boolean writable) {
    allowWrites(address, bytes);
    Addresses.at(address, bytes).copyFrom(Addresses.at(source, bytes));
    if (!writable) {
      Linux.protect(address, bytes, Linux.PROT_READ);
    }
  }

  @Override
  protected void allowWrites(long address, long bytes) {
    Linux.protect(address, bytes, Linux.PROT_READ_WRITE);
  }

  @Override
  protected int pagesPerFirstWrite(long stockAddress) {
    writesByStock.merge(stockAddress, 1, Integer::sum);
    return Math.min(
        STOCK_PAGES,
        1 << Math.min(Integer.SIZE - 2, ALL_WRITES.getAndIncrement() / WRITES_PER_DOUBLING));
  }

  @Override
  public void close() {
    writesByStock.keySet().forEach(this::forgetWrites);
    super.close();
  }

  private void forgetWrites(long stockAddress) {
    ALL_WRITES.addAndGet(-Objects.requireNonNullElse(writesByStock.remove(stockAddress), 0));
  }

  @Override
  protected void empty(long address, long bytes) {
    forgetWrites(address);
    Linux.forbid(address, bytes);
  }
}
