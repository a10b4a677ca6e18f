package org.weftsim.kernel.plugin;

import static org.weftsim.kernel.plugin.CallGuard.READS_STOCK;
import static org.weftsim.kernel.plugin.CallGuard.WRITES_STOCK;

import jdk.internal.vm.annotation.Contended;
import org.weftsim.jit.DontInline;
import org.weftsim.kernel.lp.LpControlBlock;
import org.weftsim.memory.Ram;
import org.weftsim.spi.Stock;

/** Shows a checkpointer the LP that a worker's view is bound to. It trusts no argument. */
@Contended
final class BoundLp implements Stock {
  private final org.weftsim.memory.Stock view;
  private final PoolSpace space;
  private final CallGuard guard;
  private int index;

  BoundLp(org.weftsim.memory.Stock view, PoolSpace space, CallGuard guard) {
    this.view = view;
    this.space = space;
    this.guard = guard;
  }

  /** Turns to the LP that is bound now. Observers ask for its index at each write. */
  BoundLp bound() {
    int now = LpControlBlock.index(view.row());
    // A store would queue up behind the model's own.
    if (now != index) {
      index = now;
    }
    return this;
  }

  /** Returns whether the extent, which a restore overwrites, is one that the stock can have. */
  boolean hasSoundExtent() {
    return view.extent() > 0 && view.extent() <= view.capacity();
  }

  @Override
  public int index() {
    return index;
  }

  @Override
  public long extent() {
    guard.check("Stock.extent", READS_STOCK);
    return view.extent();
  }

  @Override
  public void forEachRangeInUse(Ranges action) {
    guard.check("Stock.forEachRangeInUse", READS_STOCK);
    if (!hasSoundExtent()) {
      throw new PluginMistake("Stock.forEachRangeInUse: the stock has been restored wrongly");
    }
    if (LpControlBlock.has(view.row(), LpControlBlock.SWEPT)) {
      // A plugin that undoes only what was written relies on what is in use never shrinking.
      action.accept(0, view.extent());
    } else {
      view.forEachRangeInUse(action::accept);
    }
  }

  @Override
  public void observeWrites(boolean wanted) {
    guard.check("Stock.observeWrites", READS_STOCK);
    if (wanted) {
      LpControlBlock.set(view.row(), LpControlBlock.OBSERVED);
    } else {
      LpControlBlock.clear(view.row(), LpControlBlock.OBSERVED);
    }
  }

  @Override
  public long getLong(long offset) {
    return Ram.getLong(address(READS_STOCK, "Stock.getLong", offset, Long.BYTES));
  }

  @Override
  public void putLong(long offset, long value) {
    Ram.putLong(address(WRITES_STOCK, "Stock.putLong", offset, Long.BYTES), value);
  }

  @Override
  @DontInline
  public void save(long offset, long bytes, long block, long position) {
    long from = address(READS_STOCK, "Stock.save", offset, bytes);
    Ram.copyWords(from, space.address("Stock.save", block, position, bytes), bytes);
  }

  @Override
  @DontInline
  public void load(long offset, long bytes, long block, long position) {
    long to = address(WRITES_STOCK, "Stock.load", offset, bytes);
    Ram.copyWords(space.address("Stock.load", block, position, bytes), to, bytes);
  }

  @Override
  public void getBytes(long offset, byte[] target, int index, int bytes) {
    long span = PoolSpace.spanOf("Stock.getBytes", target, index, bytes);
    Ram.copyToArray(address(READS_STOCK, "Stock.getBytes", offset, span), target, index, bytes);
  }

  @Override
  public void putBytes(long offset, byte[] source, int index, int bytes) {
    long span = PoolSpace.spanOf("Stock.putBytes", source, index, bytes);
    Ram.copyFromArray(source, index, address(WRITES_STOCK, "Stock.putBytes", offset, span), bytes);
  }

  private long address(int needed, String call, long offset, long bytes) {
    guard.check(call, needed);
    PoolSpace.checkRange(call, "stock", offset, bytes, view.capacity());
    return view.base() + offset;
  }
}
