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
import org.weftsim.run.RunFailure;
import org.weftsim.spi.Checkpointer;
import org.weftsim.spi.Checkpointing;
import org.weftsim.spi.Clock;
import org.weftsim.spi.LpHistory;
import org.weftsim.spi.Partition;
import org.weftsim.spi.Saving;
import org.weftsim.spi.SavingPolicy;
import org.weftsim.spi.WriteObserver;

/**
 * One worker's checkpointer and saving policy. Calls that name no LP are about the one that the
 * worker's view is bound to. What a plugin throws comes out with the plugin's name on it.
 */
@Contended
public final class StateSaver {
  private static final WriteObserver DEAF = (stock, offset, bytes) -> {};

  private final Stock view;
  private final PoolSpace space;
  private final BoundLp lp;
  private final Sampler logTimer = new Sampler();

  private WriteObserver observer = DEAF;
  private Clock clock = () -> 0;
  private long logsTaken;

  // The run equips every worker before it speculates.
  @SuppressWarnings("NullAway.Init")
  private Checkpointer checkpointer;

  @SuppressWarnings("NullAway.Init")
  private SavingPolicy policy;

  private String checkpointName = "";
  private String savingName = "";

  /** Creates one with no plugins yet. */
  public StateSaver(Stock view) {
    this.view = view;
    this.space = new PoolSpace(view.pool());
    this.lp = new BoundLp(view, space);
  }

  /** Changes the checkpointer, when every LP has been reset. */
  public void openCheckpointer(Provider provider, Partition partition) {
    checkpointer = provider.call(Checkpointing.class, plugin -> plugin.open(partition, space));
    observer = checkpointer instanceof WriteObserver wanted ? wanted : DEAF;
    checkpointName = provider.name();
  }

  /** Changes the saving policy. */
  public void openPolicy(Provider provider, Partition partition) {
    policy = provider.call(Saving.class, plugin -> plugin.open(partition));
    savingName = provider.name();
    clock = partition;
  }

  /**
   * Returns the barrier that tells the checkpointer of writes. What the plugin throws from within
   * model code goes through {@code escape}, so that the model cannot catch it.
   */
  public WriteBarrier barrier(Function<RuntimeException, Unwind> escape) {
    return (offset, bytes) -> observe(offset, bytes, escape);
  }

  @DontInline
  private void observe(long offset, long bytes, Function<RuntimeException, Unwind> escape) {
    try {
      space.underModelCode(true);
      observer.beforeWrite(lp, offset, bytes);
    } catch (StackOverflowError modelsOwn) {
      throw modelsOwn;
    } catch (RuntimeException | Error e) {
      throw escape.apply(blameCheckpointer(e));
    } finally {
      space.underModelCode(false);
    }
  }

  /** Tells the checkpointer of a write, from outside model code. */
  public void beforeWrite(long offset, long bytes) {
    try {
      observer.beforeWrite(lp, offset, bytes);
    } catch (RuntimeException | Error e) {
      throw blameCheckpointer(e);
    }
  }

  /** Call this before each log. The checkpointer may hear of the LP's writes from its first on. */
  public void watch(long row) {
    if (!LpControlBlock.has(row, LpControlBlock.WATCHED)) {
      boolean observes = checkpointer instanceof WriteObserver;
      LpControlBlock.set(
          row,
          observes ? LpControlBlock.WATCHED | LpControlBlock.OBSERVED : LpControlBlock.WATCHED);
    }
  }

  /** Lets an LP's stock change unobserved, once it has no log left. */
  public void unwatch(long row) {
    reset(LpControlBlock.index(row));
    LpControlBlock.clear(row, LpControlBlock.WATCHED | LpControlBlock.OBSERVED);
  }

  public LpHistory boundLp() {
    return lp;
  }

  public long nanoTime() {
    return clock.nanoTime();
  }

  /** Tells the saving policy what an event of an LP or group has cost. */
  public void ran(LpHistory unit, long nanos) {
    tell(listener -> listener.ran(unit, nanos));
  }

  public void rolledBack(LpHistory unit) {
    tell(listener -> listener.rolledBack(unit));
  }

  private void tell(Consumer<SavingPolicy> news) {
    try {
      news.accept(policy);
    } catch (RuntimeException | Error e) {
      throw PluginFaults.blame(Role.SAVING, savingName, e);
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
    long log = takeUntimed();
    if (timed) {
      long nanos = logTimer.took(nanoTime() - began);
      tell(listener -> listener.logged(unit, nanos * parts));
    }
    return log;
  }

  private long takeUntimed() {
    try {
      long log = checkpointer.take(lp);
      logsTaken++;
      return log;
    } catch (RuntimeException | Error e) {
      throw blameCheckpointer(e);
    }
  }

  public void restore(long log) {
    try {
      checkpointer.restore(lp, log);
    } catch (RuntimeException | Error e) {
      throw blameCheckpointer(e);
    }
    if (view.extent() <= 0 || view.extent() > view.capacity()) {
      throw wrongRestore();
    }
  }

  public void discard(int index, long log) {
    try {
      checkpointer.discard(index, log);
    } catch (RuntimeException | Error e) {
      throw blameCheckpointer(e);
    }
  }

  public void release(int index, long log) {
    try {
      checkpointer.release(index, log);
    } catch (RuntimeException | Error e) {
      throw blameCheckpointer(e);
    }
  }

  private void reset(int index) {
    try {
      checkpointer.reset(index);
    } catch (RuntimeException | Error e) {
      throw blameCheckpointer(e);
    }
  }

  public boolean shouldLog(LpHistory unit) {
    try {
      return policy.shouldLog(unit);
    } catch (RuntimeException | Error e) {
      throw PluginFaults.blame(Role.SAVING, savingName, e);
    }
  }

  /** Returns the failure of a restore that left the stock as it never was. */
  public RunFailure wrongRestore() {
    return new RunFailure(
        RunFailure.Kind.RESOURCE,
        "the checkpoint plugin '%s' restored LP %d wrongly: the stock differs from when it was logged"
            .formatted(checkpointName, view.owner()));
  }

  public long logsTaken() {
    return logsTaken;
  }

  public long bytesLogged() {
    return space.allocated();
  }

  private RuntimeException blameCheckpointer(Throwable thrown) {
    return PluginFaults.blame(Role.CHECKPOINT, checkpointName, thrown);
  }
}
