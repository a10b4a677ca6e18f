package org.weftsim.kernel.exec;

import org.weftsim.kernel.event.Slot;
import org.weftsim.memory.WovenProgram;
import org.weftsim.run.ModelFailures;
import org.weftsim.run.RunFailure;

/** A committed event threw. The run words this once the thread can look at every stock. */
public final class EventFailure extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final int lp;
  private final long slot;
  private final Throwable thrown;

  EventFailure(int lp, long slot, Throwable thrown) {
    super(null, thrown, false, false);
    this.lp = lp;
    this.slot = slot;
    this.thrown = thrown;
  }

  /** Words the failure. The thread must be with the host that works outside events. */
  public RunFailure describe(WovenProgram program, OutsideHost host) {
    boolean start = slot == 0;
    return ModelFailures.inEvent(
        program,
        host.lp(lp),
        host.className(lp),
        start ? 0 : Slot.time(slot),
        () -> start ? null : program.unpack(Slot.type(slot), Slot.payload(slot)),
        thrown);
  }
}
