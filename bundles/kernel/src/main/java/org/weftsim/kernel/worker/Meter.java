package org.weftsim.kernel.worker;

import jdk.internal.vm.annotation.Contended;
import org.weftsim.kernel.event.Pending;
import org.weftsim.kernel.event.Slot;
import org.weftsim.kernel.lp.Annex;
import org.weftsim.kernel.plugin.Recovery;
import org.weftsim.kernel.plugin.Sampler;
import org.weftsim.kernel.share.Notes;
import org.weftsim.kernel.share.Surveyor;
import org.weftsim.memory.Stock;

/** Notes whether a speculative event allocates, and for a sample of them, how long they take. */
@Contended
final class Meter {
  /** Events that usually take this long are heavy. */
  private static final long HEAVY_NANOS = 250_000;

  private static final int SAMPLES_TO_AGREE = 8;

  private final Stock view;
  private final Pending pending;
  private final Surveyor surveyor;
  private final Groups groups;
  private final Recovery recovery;
  private final Notes notes;
  private final Sampler sampler = new Sampler();
  private long allocated;
  private boolean timing;
  private long began;

  /** Long samples count up and short ones down, so that a pause of the thread decides nothing. */
  private int heaviness;

  private long heavyNanos;

  Meter(Parts parts) {
    this.view = parts.view();
    this.pending = parts.pending();
    this.surveyor = parts.commons().surveyor();
    this.groups = parts.groups();
    this.recovery = parts.recovery();
    this.notes = parts.notes();
  }

  void start() {
    allocated = view.allocated();
    if (sampler.isDue()) {
      timing = true;
      began = recovery.nanoTime();
    }
  }

  /** Hears that a suspended event goes on. The rest of it is not timed. */
  void resume() {
    allocated = view.allocated();
  }

  /** Hears that the bound LP's event has ended, or been suspended. */
  void stop(long slot) {
    if (view.allocated() != allocated) {
      Slot.set(slot, Slot.ALLOCATES);
    }
    if (timing) {
      report(slot);
    }
  }

  private void report(long slot) {
    long nanos = recovery.nanoTime() - began;
    timing = false;
    notes.ran(view.owner(), nanos, sampler.weight());
    long row = groups.rowOf(slot);
    recovery.ran(
        Annex.has(row, Annex.GROUP) ? groups.of(row) : recovery.boundLp(), sampler.took(nanos));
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
    surveyor.heavy(nanos);
  }
}
