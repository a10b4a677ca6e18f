package org.weftsim.kernel.plugin;

import static org.weftsim.kernel.plugin.CallGuard.READS_STOCK;
import static org.weftsim.kernel.plugin.CallGuard.UNDER_MODEL_CODE;
import static org.weftsim.kernel.plugin.CallGuard.WRITES_STOCK;

import java.util.function.Function;
import jdk.internal.vm.annotation.Contended;
import org.jspecify.annotations.Nullable;
import org.weftsim.engine.Unwind;
import org.weftsim.jit.DontInline;
import org.weftsim.memory.Stock;
import org.weftsim.run.Role;
import org.weftsim.spi.Checkpointer;
import org.weftsim.spi.Checkpointing;
import org.weftsim.spi.Partition;
import org.weftsim.spi.WriteObserver;

/**
 * The one door to a worker's checkpointer. It opens the stock and the log space for the length of a
 * call, checks what comes of it, and puts the plugin's name on any failure.
 */
@Contended
final class CheckedCheckpointer {
  private static final WriteObserver DEAF = (stock, offset, bytes) -> {};

  private final Stock view;
  private final int worker;
  private final CallGuard guard = new CallGuard();
  private final BlockTable blocks;
  private final PoolSpace space;
  private final BoundLp lp;
  private final RestoreAudit audit;

  @SuppressWarnings("NullAway.Init") // The run equips every worker before it speculates.
  private Checkpointer checkpointer;

  private WriteObserver observer = DEAF;
  private CallTimer taking = CallTimer.unread();
  private CallTimer restoring = taking;
  private CallTimer discarding = taking;
  private CallTimer releasing = taking;
  private CallTimer observing = taking;
  private @Nullable Provider provider;
  private long taken;
  private long dropped;

  CheckedCheckpointer(Stock view, int worker) {
    this.view = view;
    this.worker = worker;
    this.blocks = new BlockTable(view.pool(), worker);
    this.space = new PoolSpace(blocks, guard);
    this.lp = new BoundLp(view, space, guard);
    this.audit = new RestoreAudit(view);
  }

  void verifyEveryRestore() {
    audit.coverEveryLog();
  }

  /** Changes the checkpointer, when every LP has been reset. The old one's blocks go with it. */
  void open(Provider next, Partition partition) {
    space.freeAll();
    if (!next.equals(provider)) {
      audit.restart();
    }
    provider = next;
    taking = next.callTimer("take", worker);
    restoring = next.callTimer("restore", worker);
    discarding = next.callTimer("discard", worker);
    releasing = next.callTimer("release", worker);
    observing = next.callTimer("beforeWrite", worker);

    guard.enter(0);
    try {
      checkpointer =
          next.call(
              Checkpointing.class, "open", plugin -> plugin.open(next.shown(partition), space));
    } finally {
      guard.leave();
    }
    observer = checkpointer instanceof WriteObserver wanted ? wanted : DEAF;
  }

  boolean observes() {
    return checkpointer instanceof WriteObserver;
  }

  /** Tells of a write from within model code, which any failure leaves through {@code escape}. */
  @DontInline
  void observe(long offset, long bytes, Function<RuntimeException, Unwind> escape) {
    try {
      guard.enter(READS_STOCK | UNDER_MODEL_CODE);
      long started = observing.start();
      observer.beforeWrite(lp.bound(), offset, bytes);
      observing.stop(started);
    } catch (StackOverflowError modelsOwn) {
      throw modelsOwn;
    } catch (Throwable thrown) {
      throw escape.apply(blame("beforeWrite", thrown));
    } finally {
      guard.leave();
    }
  }

  void beforeWrite(long offset, long bytes) {
    guard.enter(READS_STOCK);
    try {
      long started = observing.start();
      observer.beforeWrite(lp.bound(), offset, bytes);
      observing.stop(started);
    } catch (Throwable thrown) {
      throw blame("beforeWrite", thrown);
    } finally {
      guard.leave();
    }
  }

  long take() {
    long log;
    guard.enter(READS_STOCK);
    try {
      long started = taking.start();
      log = checkpointer.take(lp.bound());
      taking.stop(started);
    } catch (Throwable thrown) {
      throw blame("take", thrown);
    } finally {
      guard.leave();
    }
    // A checkpointer that wraps others may set the sign bit, but not all of the upper half.
    if (log >> Integer.SIZE == -1) {
      throw mistake("take", "it returned " + log + ", and a log is a number from 0 to 2^62 - 1");
    }
    taken++;
    return log;
  }

  /** Lets a restore of the log that has just been taken be verified. */
  void audit(long log) {
    audit.taken(log);
  }

  void restore(long log) {
    guard.enter(READS_STOCK | WRITES_STOCK);
    try {
      long started = restoring.start();
      checkpointer.restore(lp.bound(), log);
      restoring.stop(started);
    } catch (Throwable thrown) {
      throw blame("restore", thrown);
    } finally {
      guard.leave();
    }
    if (!lp.hasSoundExtent() || !audit.mayBeAsAt(log)) {
      throw mistake(
          "restore",
          "it restored LP " + view.owner() + " wrongly; the stock differs from when it was logged");
    }
  }

  void discard(int index, long log) {
    enterToDrop(index, log);
    try {
      long started = discarding.start();
      checkpointer.discard(index, log);
      discarding.stop(started);
    } catch (Throwable thrown) {
      throw blame("discard", thrown);
    } finally {
      guard.leave();
    }
  }

  void release(int index, long log) {
    enterToDrop(index, log);
    try {
      long started = releasing.start();
      checkpointer.release(index, log);
      releasing.stop(started);
    } catch (Throwable thrown) {
      throw blame("release", thrown);
    } finally {
      guard.leave();
    }
  }

  void reset(int index) {
    guard.enter(0);
    try {
      checkpointer.reset(index);
    } catch (Throwable thrown) {
      throw blame("reset", thrown);
    } finally {
      guard.leave();
    }
  }

  long logsTaken() {
    return taken;
  }

  long bytesLogged() {
    return space.allocated();
  }

  /** Returns the bytes that the plugin holds though it has no log left, if it has none. */
  long bytesLeaked() {
    return taken == dropped ? blocks.heldBytes() : 0;
  }

  private void enterToDrop(int index, long log) {
    dropped++;
    audit.dropped(index, log);
    guard.enter(0);
  }

  private RuntimeException mistake(String call, String what) {
    return PluginFaults.mistake(Role.CHECKPOINT, name(), call, what);
  }

  private RuntimeException blame(String call, Throwable thrown) {
    return PluginFaults.blame(Role.CHECKPOINT, name(), call, thrown);
  }

  private String name() {
    return provider == null ? "" : provider.name();
  }
}
