package org.weftsim.kernel.plugin;

import java.util.function.Function;
import jdk.internal.vm.annotation.Contended;
import org.jspecify.annotations.Nullable;
import org.weftsim.engine.RunFailure;
import org.weftsim.engine.Unwind;
import org.weftsim.memory.Stock;
import org.weftsim.memory.WriteBarrier;
import org.weftsim.spi.Checkpointer;
import org.weftsim.spi.Checkpointing;
import org.weftsim.spi.Partition;
import org.weftsim.spi.Saving;
import org.weftsim.spi.SavingPolicy;
import org.weftsim.spi.WriteObserver;

/**
 * One worker's checkpointer and saving policy. Calls that name no LP are about the one that the
 * worker's view is bound to. What a plugin throws comes out with the plugin's name on it.
 */
@Contended
public final class Recovery {
  private final Stock view;
  private final PoolSpace space;
  private final BoundLp lp;
  private long logsTaken;

  // The run equips every worker before it speculates.
  @SuppressWarnings("NullAway.Init")
  private Checkpointer checkpointer;

  @SuppressWarnings("NullAway.Init")
  private SavingPolicy policy;

  private String checkpointName = "";
  private String savingName = "";

  /** Creates one with no plugins yet. */
  public Recovery(Stock view) {
    this.view = view;
    this.space = new PoolSpace(view.pool());
    this.lp = new BoundLp(view, space);
  }

  /** Changes the checkpointer, when every LP has been reset. */
  public void openCheckpointer(Provider provider, Partition partition) {
    checkpointer = provider.call(Checkpointing.class, plugin -> plugin.open(partition, space));
    checkpointName = provider.name();
  }

  /** Changes the saving policy. */
  public void openPolicy(Provider provider, Partition partition) {
    policy = provider.call(Saving.class, plugin -> plugin.open(partition));
    savingName = provider.name();
  }

  /**
   * Returns the barrier that the checkpointer wants, if any. What the plugin throws from within
   * model code goes through {@code escape}, so that the model cannot catch it.
   */
  public @Nullable WriteBarrier barrier(Function<RuntimeException, Unwind> escape) {
    if (!(checkpointer instanceof WriteObserver observer)) {
      return null;
    }
    return (offset, bytes) -> {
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
    };
  }

  public long take() {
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

  public void reset(int index) {
    try {
      checkpointer.reset(index);
    } catch (RuntimeException | Error e) {
      throw blameCheckpointer(e);
    }
  }

  public boolean shouldLog() {
    try {
      return policy.shouldLog(lp);
    } catch (RuntimeException | Error e) {
      throw Role.SAVING.blame(savingName, e);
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
    return Role.CHECKPOINT.blame(checkpointName, thrown);
  }
}
