package org.weftsim.kernel.plugin;

import org.weftsim.kernel.lp.LpControlBlock;
import org.weftsim.memory.Ram;
import org.weftsim.spi.LpHistory;
import org.weftsim.spi.Stock;

/** Shows plugins the LP that a worker's view is bound to. */
final class BoundLp implements Stock, LpHistory {
  private final org.weftsim.memory.Stock view;
  private final PoolSpace space;

  BoundLp(org.weftsim.memory.Stock view, PoolSpace space) {
    this.view = view;
    this.space = space;
  }

  @Override
  public int index() {
    return LpControlBlock.index(view.row());
  }

  @Override
  public int eventsSinceLog() {
    return LpControlBlock.sinceLog(view.row());
  }

  @Override
  public long stockBytes() {
    return view.extent();
  }

  @Override
  public long extent() {
    return view.extent();
  }

  @Override
  public void forEachRangeInUse(Ranges action) {
    view.forEachRangeInUse(action::accept);
  }

  @Override
  public void observeWrites(boolean wanted) {
    if (wanted) {
      LpControlBlock.set(view.row(), LpControlBlock.OBSERVED);
    } else {
      LpControlBlock.clear(view.row(), LpControlBlock.OBSERVED);
    }
  }

  @Override
  public long getLong(long offset) {
    return Ram.getLong(address(offset, Long.BYTES));
  }

  @Override
  public void putLong(long offset, long value) {
    Ram.putLong(address(offset, Long.BYTES), value);
  }

  @Override
  public void save(long offset, long bytes, long block, long position) {
    Ram.copyWords(address(offset, bytes), space.address(block, position, bytes), bytes);
  }

  @Override
  public void load(long offset, long bytes, long block, long position) {
    Ram.copyWords(space.address(block, position, bytes), address(offset, bytes), bytes);
  }

  private long address(long offset, long bytes) {
    PoolSpace.checkRange("stock", offset, bytes, view.capacity());
    return view.base() + offset;
  }
}
