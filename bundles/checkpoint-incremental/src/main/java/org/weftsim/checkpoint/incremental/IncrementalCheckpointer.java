package org.weftsim.checkpoint.incremental;

import org.jspecify.annotations.Nullable;
import org.weftsim.spi.Checkpointer;
import org.weftsim.spi.LogSpace;
import org.weftsim.spi.Stock;
import org.weftsim.spi.WriteObserver;

/** Keeps a chain of logs and a dirty bitmap for each LP. */
final class IncrementalCheckpointer implements Checkpointer, WriteObserver {
  /** A chain may weigh this many times its stock, so full logs add a third to the bytes at most. */
  private static final int CHAIN_WEIGHT = 3;

  private static final class Chain {
    /** What has been written since the newest log. */
    final Bitmap dirty = new Bitmap();

    long newest;
  }

  private final @Nullable Chain[] chains;
  private final Logs logs;
  private final Stock.Ranges include;
  private final int period;

  /** The bytes that the restore under way has yet to find. */
  private long missing;

  IncrementalCheckpointer(int lps, LogSpace space, int period) {
    this.chains = new Chain[lps];
    this.logs = new Logs(space);
    this.include = logs::include;
    this.period = period;
  }

  @Override
  public void beforeWrite(Stock stock, long offset, long bytes) {
    chainOf(stock.index()).dirty.add(offset, bytes);
  }

  @Override
  public long take(Stock stock) {
    Chain chain = chainOf(stock.index());
    boolean full = chain.newest == 0 || isTimeForAFullLog(chain.newest, stock.extent());
    logs.begin();
    if (full) {
      stock.forEachRangeInUse(include);
    } else {
      chain.dirty.forEach(include);
    }
    chain.newest = logs.write(stock, chain.newest, full);
    chain.dirty.clear();
    return chain.newest;
  }

  private boolean isTimeForAFullLog(long newest, long extent) {
    return period > 0
        ? logs.depth(newest) + 1 >= period
        : logs.weight(newest) >= CHAIN_WEIGHT * extent;
  }

  /** Only what has been written since the log can differ, and its newest copy is the right one. */
  @Override
  public void restore(Stock stock, long log) {
    Chain chain = chainOf(stock.index());
    Bitmap wanted = chain.dirty;
    for (long later = chain.newest; later != log; later = logs.previous(later)) {
      logs.forEachRun(
          later,
          (offset, bytes, position) -> {
            wanted.add(offset, bytes);
            return true;
          });
    }
    missing = wanted.bytes();
    long source = log;
    copyFrom(source, wanted, stock);
    // What a full log lacks was not in use then.
    while (missing > 0 && logs.depth(source) > 0) {
      source = logs.previous(source);
      copyFrom(source, wanted, stock);
    }
    wanted.clear();
  }

  private void copyFrom(long log, Bitmap wanted, Stock stock) {
    logs.forEachRun(
        log,
        (start, length, position) -> {
          wanted.take(
              start,
              length,
              (offset, bytes) -> {
                stock.load(offset, bytes, log, position + offset - start);
                missing -= bytes;
              });
          return missing > 0;
        });
  }

  @Override
  public void discard(int index, long log) {
    chainOf(index).newest = logs.previous(log);
    logs.free(log);
  }

  /** Later logs may build on a released one, so it stays until a full log after it is released. */
  @Override
  public void release(int index, long log) {
    if (logs.depth(log) == 0) {
      logs.freeBefore(log);
    }
  }

  @Override
  public void reset(int index) {
    long newest = chainOf(index).newest;
    if (newest != 0) {
      logs.freeBefore(newest);
      logs.free(newest);
    }
    chains[index] = null;
  }

  private Chain chainOf(int index) {
    Chain chain = chains[index];
    if (chain == null) {
      chain = new Chain();
      chains[index] = chain;
    }
    return chain;
  }
}
