package org.weftsim.checkpoint.auto;

import org.jspecify.annotations.Nullable;
import org.weftsim.jit.DontInline;
import org.weftsim.spi.Checkpointer;
import org.weftsim.spi.Clock;
import org.weftsim.spi.Partition;
import org.weftsim.spi.Stock;
import org.weftsim.spi.WriteObserver;

/**
 * Sends each call to the checkpointer that took the log.
 *
 * <p>The incremental checkpointer hears an LP's writes from its first log until it has none left.
 * It is not started again before that, so its logs are never parted by one that it did not take.
 */
final class AutoCheckpointer implements Checkpointer, WriteObserver {
  /** Copying a stock this small is cheaper than any bookkeeping. */
  private static final long ALWAYS_FULL = 2048;

  /** Marks an incremental log. The two leave this bit free, as every checkpointer should. */
  private static final long INCREMENTAL = 1L << 62;

  /** An observed write is too short to time; this is about what one costs. */
  private static final double NANOS_PER_WRITE = 5;

  /** An incremental log also bears its share of the next full one, and of longer restores. */
  private static final double CHAIN_OVERHEAD = 1.33;

  private enum Mode {
    /** The incremental checkpointer knows nothing of the LP. */
    FULL,
    INCREMENTAL,
    /** Logs are full again, but some incremental ones are left. */
    LEAVING
  }

  private static final class Account {
    final LogKindChoice choice = new LogKindChoice();
    Mode mode = Mode.FULL;
    int incrementalLogs;
    long writes;

    /** What the first incremental log took, for as long as it is the last one, and else zero. */
    double loneLogNanos;
  }

  private final TrialHistory trials = new TrialHistory();
  private final Clock clock;
  private final Checkpointer full;
  private final Checkpointer incremental;
  private final WriteObserver observer;
  private final @Nullable Account[] accounts;

  AutoCheckpointer(Partition partition, Checkpointer full, Checkpointer incremental) {
    this.clock = partition;
    this.full = full;
    this.incremental = incremental;
    this.observer = (WriteObserver) incremental;
    this.accounts = new Account[partition.size()];
  }

  @Override
  public void beforeWrite(Stock stock, long offset, long bytes) {
    Account account = accountOf(stock.index());
    if (account.mode != Mode.FULL) {
      account.writes++;
      observer.beforeWrite(stock, offset, bytes);
    }
  }

  @Override
  public long take(Stock stock) {
    if (stock.extent() > ALWAYS_FULL) {
      return takeLarge(stock, accountOf(stock.index()));
    }
    // A stock shrinks only by a reset, or a restore that discards every log of it at this size.
    stock.observeWrites(false);
    return full.take(stock);
  }

  @DontInline
  private long takeLarge(Stock stock, Account account) {
    Mode before = account.mode;
    boolean wanted = account.choice.wantsIncremental();
    boolean used = wanted && before != Mode.LEAVING;
    long began = clock.nanoTime();
    long log = used ? incremental.take(stock) | INCREMENTAL : full.take(stock);
    double nanos = (double) (clock.nanoTime() - began);
    if (used) {
      account.mode = Mode.INCREMENTAL;
      account.incrementalLogs++;
      if (before == Mode.INCREMENTAL) {
        account.choice.observed(nanos * CHAIN_OVERHEAD + account.writes * NANOS_PER_WRITE, trials);
      }
    } else {
      account.mode = before == Mode.FULL ? Mode.FULL : Mode.LEAVING;
      leaveIfDone(stock.index(), account);
      if (!wanted) {
        account.choice.observed(nanos, trials);
      }
    }
    account.writes = 0;
    account.loneLogNanos = used && before == Mode.FULL ? Math.max(1, nanos) : 0;
    stock.observeWrites(account.mode != Mode.FULL);
    return log;
  }

  @Override
  public void restore(Stock stock, long log) {
    if (isIncremental(log)) {
      incremental.restore(stock, log & ~INCREMENTAL);
      return;
    }
    full.restore(stock, log);
    Account account = accounts[stock.index()];
    if (account != null && account.mode == Mode.INCREMENTAL) {
      // All of its logs are later than this one, and about to be discarded.
      account.mode = Mode.LEAVING;
      leaveIfDone(stock.index(), account);
    }
  }

  @Override
  public void discard(int index, long log) {
    if (isIncremental(log)) {
      incremental.discard(index, log & ~INCREMENTAL);
      dropped(index);
    } else {
      full.discard(index, log);
    }
  }

  @Override
  public void release(int index, long log) {
    if (isIncremental(log)) {
      incremental.release(index, log & ~INCREMENTAL);
      dropped(index);
    } else {
      full.release(index, log);
    }
  }

  @Override
  public void reset(int index) {
    full.reset(index);
    Account account = accounts[index];
    if (account != null && account.mode != Mode.FULL) {
      // Where every log is the first of its chain, a trial would otherwise never end.
      if (account.mode == Mode.INCREMENTAL && account.loneLogNanos > 0) {
        account.choice.observed(account.loneLogNanos + account.writes * NANOS_PER_WRITE, trials);
      }
      account.mode = Mode.LEAVING;
      leaveIfDone(index, account);
    }
  }

  private void dropped(int index) {
    Account account = accountOf(index);
    account.incrementalLogs--;
    leaveIfDone(index, account);
  }

  private void leaveIfDone(int index, Account account) {
    if (account.mode == Mode.LEAVING && account.incrementalLogs == 0) {
      incremental.reset(index);
      account.mode = Mode.FULL;
    }
  }

  private static boolean isIncremental(long log) {
    return (log & INCREMENTAL) != 0;
  }

  private Account accountOf(int index) {
    Account account = accounts[index];
    if (account == null) {
      account = new Account();
      accounts[index] = account;
    }
    return account;
  }
}
