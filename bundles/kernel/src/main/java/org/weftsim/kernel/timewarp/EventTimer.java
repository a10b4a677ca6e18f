package org.weftsim.kernel.timewarp;

import java.util.function.LongConsumer;
import jdk.internal.vm.annotation.Contended;
import org.weftsim.jit.DontInline;
import org.weftsim.kernel.event.PendingEvents;
import org.weftsim.kernel.event.Slot;
import org.weftsim.kernel.exec.WorkerContext;
import org.weftsim.kernel.lp.LpControlBlock;
import org.weftsim.kernel.plugin.Sampler;
import org.weftsim.kernel.plugin.StateSaver;
import org.weftsim.memory.Stock;

/** Notes whether a speculative event allocates, and for a sample of them, how long they take. */
@Contended
public final class EventTimer {
  /** Events that usually take this long are heavy. */
  private static final long HEAVY_NANOS = 250_000;

  private static final int SAMPLES_TO_AGREE = 8;

  private final Stock view;
  private final PendingEvents pending;
  private final LongConsumer onHeavy;
  private final UnitHooks units;
  private final StateSaver saver;
  private final LoadSamples samples;
  private final Sampler sampler = new Sampler();
  private long allocated;
  private boolean timing;
  private long began;

  /** Long samples count up and short ones down, so that a pause of the thread decides nothing. */
  private int heaviness;

  private long heavyNanos;

  public EventTimer(TimeWarpContext warp, UnitHooks units, LongConsumer onHeavy) {
    WorkerContext worker = warp.worker();
    this.view = worker.view();
    this.pending = worker.pending();
    this.onHeavy = onHeavy;
    this.units = units;
    this.saver = worker.saver();
    this.samples = warp.samples();
  }

  void start() {
    allocated = view.allocated();
    if (sampler.isDue()) {
      timing = true;
      began = saver.nanoTime();
    }
  }

  /** Hears that a suspended event goes on. The rest of it is not timed. */
  public void resume() {
    allocated = view.allocated();
  }

  /** Hears that the bound LP's event has ended, or been suspended. */
  public void stop(long slot) {
    if (view.allocated() != allocated) {
      Slot.set(slot, Slot.ALLOCATES);
    }
    if (timing) {
      report(slot);
    }
  }

  @DontInline
  private void report(long slot) {
    long nanos = saver.nanoTime() - began;
    timing = false;
    samples.ran(view.owner(), nanos, sampler.weight());
    long row = units.rowOf(slot);
    saver.ran(
        LpControlBlock.has(row, LpControlBlock.GROUP) ? units.of(row) : saver.boundLp(),
        sampler.took(nanos));
    if (nanos >= HEAVY_NANOS || heaviness > 0) {
      weigh(nanos);
    }
  }

  private void weigh(long nanos) {
    boolean slow = nanos >= HEAVY_NANOS;
    heaviness = Math.min(SAMPLES_TO_AGREE, heaviness + (slow ? 1 : -1));
    if (heaviness == SAMPLES_TO_AGREE) {
      announce(
          heavyNanos == 0
              ? nanos
              : heavyNanos + (Math.min(nanos, 2 * heavyNanos) - heavyNanos) / 8);
    } else if (heaviness == 0 && heavyNanos != 0) {
      announce(0);
    }
  }

  private void announce(long nanos) {
    heavyNanos = nanos;
    pending.heavy(nanos);
    onHeavy.accept(nanos);
  }
}
