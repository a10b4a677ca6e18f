package org.weftsim.kernel.plugin;

import java.util.function.Consumer;
import java.util.function.Function;
import jdk.internal.vm.annotation.Contended;
import org.weftsim.engine.Unwind;
import org.weftsim.jit.DontInline;
import org.weftsim.kernel.lp.LpControlBlock;
import org.weftsim.memory.Stock;
import org.weftsim.memory.WriteBarrier;
import org.weftsim.run.Role;
import org.weftsim.spi.Clock;
import org.weftsim.spi.LpHistory;
import org.weftsim.spi.Partition;
import org.weftsim.spi.Saving;
import org.weftsim.spi.SavingPolicy;

/**
 * One worker's checkpointer and saving policy. Calls that name no LP are about the one that the
 * worker's view is bound to. What a plugin throws comes out with the plugin's name on it.
 */
@Contended
public final class StateSaver {
  private final CheckedCheckpointer checkpointer;
  private final int worker;
  private final BoundHistory lp;
  private final HistoryCopy shown = new HistoryCopy();
  private final Sampler logTimer = new Sampler();

  private Clock clock = () -> 0;

  @SuppressWarnings("NullAway.Init") // The run equips every worker before it speculates.
  private SavingPolicy policy;

  private String savingName = "";
  private CallTimer asking = CallTimer.unread();

  /** Creates one with no plugins yet, for the worker that has the view. */
  public StateSaver(Stock view, int worker) {
    this.checkpointer = new CheckedCheckpointer(view, worker);
    this.worker = worker;
    this.lp = new BoundHistory(view);
  }

  /** Verifies every restore by a hash, and not only those of a plugin's first logs. */
  public void verifyEveryRestore() {
    checkpointer.verifyEveryRestore();
  }

  /** Changes the checkpointer, when every LP has been reset. */
  public void openCheckpointer(Provider provider, Partition partition) {
    checkpointer.open(provider, partition);
  }

  /** Changes the saving policy. */
  public void openPolicy(Provider provider, Partition partition) {
    policy = provider.call(Saving.class, "open", plugin -> plugin.open(provider.shown(partition)));
    asking = provider.callTimer("shouldLog", worker);
    savingName = provider.name();
    clock = partition;
  }

  /**
   * Returns the barrier that tells the checkpointer of writes. What the plugin throws from within
   * model code goes through {@code escape}, so that the model cannot catch it.
   */
  public WriteBarrier barrier(Function<RuntimeException, Unwind> escape) {
    return (offset, bytes) -> checkpointer.observe(offset, bytes, escape);
  }

  /** Tells the checkpointer of a write, from outside model code. */
  public void beforeWrite(long offset, long bytes) {
    checkpointer.beforeWrite(offset, bytes);
  }

  /** Call this before each log. The checkpointer may hear of the LP's writes from its first on. */
  public void watch(long row) {
    if (!LpControlBlock.has(row, LpControlBlock.WATCHED)) {
      LpControlBlock.set(
          row,
          checkpointer.observes()
              ? LpControlBlock.WATCHED | LpControlBlock.OBSERVED
              : LpControlBlock.WATCHED);
    }
  }

  /** Lets an LP's stock change unobserved, once it has no log left. */
  public void unwatch(long row) {
    checkpointer.reset(LpControlBlock.index(row));
    LpControlBlock.clear(
        row, LpControlBlock.WATCHED | LpControlBlock.OBSERVED | LpControlBlock.SWEPT);
  }

  public LpHistory boundLp() {
    return lp;
  }

  public long nanoTime() {
    return clock.nanoTime();
  }

  /** Tells the saving policy what an event of an LP or group has cost. */
  public void ran(LpHistory unit, long nanos) {
    tell("ran", listener -> listener.ran(shown.of(unit), nanos));
  }

  public void rolledBack(LpHistory unit) {
    tell("rolledBack", listener -> listener.rolledBack(shown.of(unit)));
  }

  private void tell(String call, Consumer<SavingPolicy> news) {
    try {
      news.accept(policy);
    } catch (Throwable thrown) {
      throw PluginFaults.blame(Role.SAVING, savingName, call, thrown);
    }
  }

  @DontInline
  public long take() {
    return take(lp, 1);
  }

  /** Takes one of so many logs that make up that of an LP or group. */
  @DontInline
  public long take(LpHistory unit, int parts) {
    boolean timed = logTimer.isDue();
    long began = timed ? nanoTime() : 0;
    long log = checkpointer.take();
    if (timed) {
      long nanos = logTimer.took(nanoTime() - began);
      tell("logged", listener -> listener.logged(shown.of(unit), nanos * parts));
    }
    // Only now, or the saving policy would take the audit's time for the log's.
    checkpointer.audit(log);
    return log;
  }

  public void restore(long log) {
    checkpointer.restore(log);
  }

  public void discard(int index, long log) {
    checkpointer.discard(index, log);
  }

  public void release(int index, long log) {
    checkpointer.release(index, log);
  }

  public boolean shouldLog(LpHistory unit) {
    try {
      long started = asking.start();
      boolean due = policy.shouldLog(shown.of(unit));
      asking.stop(started);
      return due;
    } catch (Throwable thrown) {
      throw PluginFaults.blame(Role.SAVING, savingName, "shouldLog", thrown);
    }
  }

  public long logsTaken() {
    return checkpointer.logsTaken();
  }

  public long bytesLogged() {
    return checkpointer.bytesLogged();
  }

  /** Returns the bytes that the checkpointer holds though it has no log left. */
  public long bytesLeaked() {
    return checkpointer.bytesLeaked();
  }
}
