package org.weftsim.memory;

/**
 * Moves stocks into and out of a heap, and puts leased copies in the place of those that are away.
 */
public final class StockTransfer {
  private final Stock view;

  /** Creates one with a pool of its own. One thread may use it at a time. */
  public StockTransfer(Heap heap) {
    this.view = heap.newView();
  }

  public Pool pool() {
    return view.pool();
  }

  /** Returns the address of an owner's {@link Rows row}. */
  public long row(int owner) {
    return view.row(owner);
  }

  /** Returns the address of an owner's stock, or of its leased copy. */
  public long base(int owner) {
    return Rows.base(row(owner));
  }

  /** Returns the size of a stock that is here. */
  public long extent(int owner) {
    return Areas.readOffset(base(owner));
  }

  /** Gives a stock that is here room for so many bytes, all of which the caller then fills. */
  public void makeRoom(int owner, long extent) {
    view.bind(owner);
    if (extent > view.capacity()) {
      view.extend(extent - view.extent());
    }
  }

  /** Frees an LP's stock, which is away from now on. */
  public void evict(int lp) {
    view.bind(lp);
    if (!Rows.isInline(view.row())) {
      pool().freeResizable(view.base(), view.capacity());
    }
    Ram.clearWords(view.row() + Rows.INLINE, Rows.INLINE_BYTES);
    hide(lp);
  }

  /** Gives an LP that was away room for so many bytes, all of which the caller then fills. */
  public void welcome(int lp, long extent) {
    Rows.setBlock(row(lp), row(lp) + Rows.INLINE, Rows.INLINE_BYTES);
    makeRoom(lp, extent);
  }

  /** Makes references into an LP that is away lead to a copy. */
  public void show(int lp, long copy) {
    Rows.setBlock(row(lp), copy, 0);
  }

  /** Lets a whole copy pass for the stock itself, until it is hidden. */
  public void adopt(int lp) {
    Rows.setBlock(row(lp), base(lp), extent(lp));
  }

  /** Takes the copy back. */
  public void hide(int lp) {
    show(lp, row(lp) + Rows.INLINE);
  }
}
