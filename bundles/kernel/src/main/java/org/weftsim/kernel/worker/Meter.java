package org.weftsim.kernel.worker;

import jdk.internal.vm.annotation.Contended;
import org.weftsim.kernel.event.Slot;
import org.weftsim.kernel.lp.Annex;
import org.weftsim.kernel.plugin.Recovery;
import org.weftsim.kernel.plugin.Sampler;
import org.weftsim.kernel.share.Notes;
import org.weftsim.memory.Stock;

/** Notes whether a speculative event allocates, and for a sample of them, how long they take. */
@Contended
final class Meter {
  private final Stock view;
  private final Groups groups;
  private final Recovery recovery;
  private final Notes notes;
  private final Sampler sampler = new Sampler();
  private long allocated;
  private boolean timing;
  private long began;

  Meter(Parts parts) {
    this.view = parts.view();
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
  }
}
