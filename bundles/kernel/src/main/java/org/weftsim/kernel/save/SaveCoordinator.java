package org.weftsim.kernel.save;

import java.util.function.Consumer;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;
import org.weftsim.engine.Unwind;
import org.weftsim.kernel.cut.Worker;
import org.weftsim.kernel.cut.Workers;
import org.weftsim.kernel.event.Slot;
import org.weftsim.kernel.exec.OutsideHost;
import org.weftsim.kernel.exec.RunContext;
import org.weftsim.memory.LongStack;
import org.weftsim.memory.Pool;
import org.weftsim.run.ModelSchema;
import org.weftsim.save.Committed;
import org.weftsim.save.Readers;
import org.weftsim.save.SavePoint;
import org.weftsim.save.SavedState;
import org.weftsim.save.Saver;

/** Loads a saved state into stocks, and says how far a run in stocks has come for a new save. */
public final class SaveCoordinator {
  private final RunContext context;
  private final OutsideHost outside;
  private @Nullable SavePoint resumed;
  private LongStack restored = new LongStack();

  /** Creates that of a run that has no model yet. */
  public SaveCoordinator(RunContext context, OutsideHost outside) {
    this.context = context;
    this.outside = outside;
  }

  /** Loads a state and its events, in place of building the model. */
  public void restore(SavedState saved) {
    restore(saved, Readers.ALONE, () -> {});
  }

  /**
   * Collective: loads this rank's share.
   *
   * @param copyGlobals gives every rank the globals, once their reader has loaded them
   */
  public void restore(SavedState saved, Readers ranks, Runnable copyGlobals) {
    ModelSchema schema = context.program().schema();
    outside.call(
        "a static initializer",
        () -> {
          schema.initialize();
          return schema;
        });
    outside.endBuild();
    context.output().flush();
    try {
      saved.load(
          schema,
          ranks,
          image -> {
            StockReader reader = new StockReader(context, outside, image);
            reader.readState();
            restored = reader.readEvents();
            copyGlobals.run();
            reader.cacheStatics();
          });
    } catch (Unwind e) {
      context.signals().rethrow();
      throw e;
    }
    context.heap().trim();
    resumed = saved.savePoint();
    outside.resume(resumed.objects());
    outside.enter();
    context.program().moved();
    outside.call(
        "setting a parameter",
        () -> {
          saved.applyChanges(context.program());
          return saved;
        });
  }

  /** Hands the restored events to their workers and ranks. */
  public void deliverEvents(Workers workers) {
    Pool pool = workers.all().getFirst().view().pool();
    for (int i = 0; i < restored.size(); i++) {
      long slot = restored.get(i);
      if (workers.isAway(Slot.target(slot))) {
        workers.ranks().post(pool, slot);
      } else {
        workers.workerOf(Slot.target(slot)).pending().add(pool.numberOf(slot), slot);
      }
    }
    restored = new LongStack();
  }

  /** Returns what the restored run had committed, before these stocks' workers took it over. */
  public Committed before() {
    return resumed == null ? Committed.NOTHING : resumed.committed();
  }

  /** Returns where a run stands that has committed so much in all. */
  public SavePoint savePoint(Committed past, double until, SavePoint.Phase phase) {
    return new SavePoint(
        context.seed(),
        until,
        past.time(),
        past.events(),
        past.digest(),
        context.heap().lps(),
        outside.objects(),
        phase);
  }

  /** Returns the state of a run whose stocks are all here, given what shows each pending slot. */
  public Saver.State state(Consumer<LongConsumer> pending) {
    return share(pending, Readers.ALONE);
  }

  /** The same for this rank's share. Writing it is collective. */
  public Saver.State share(Consumer<LongConsumer> pending, Readers ranks) {
    // Output that the saved events gave would be lost to a kill if it still waited here.
    context.output().flush();
    context.signals().rethrow();
    outside.enter();
    return out -> new StockWriter(context, out, ranks).write(pending);
  }

  /** Gives the slot of each event of some workers that has yet to run. */
  public static void forEachPending(Workers workers, LongConsumer action) {
    LongStack slots = new LongStack();
    for (Worker worker : workers.all()) {
      Pool pool = worker.view().pool();
      // The action comes afterwards, or the scheduler would be blamed for what it throws.
      worker
          .pending()
          .removeIf(
              event -> {
                slots.push(pool.addressOf(event));
                return false;
              });
      for (int i = 0; i < slots.size(); i++) {
        if (!Slot.has(slots.get(i), Slot.CANCELLED | Slot.VISIT)) {
          action.accept(slots.get(i));
        }
      }
      slots.clear();
    }
  }
}
