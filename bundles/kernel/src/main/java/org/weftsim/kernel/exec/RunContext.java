package org.weftsim.kernel.exec;

import org.weftsim.ccall.CallSession;
import org.weftsim.memory.Heap;
import org.weftsim.memory.WovenProgram;

/** What every host of a run shares. */
public record RunContext(
    WovenProgram program,
    Heap heap,
    long seed,
    RunSignals signals,
    OrderedOutput output,
    CallSession natives) {
  /** Returns the failure of an array that no rollback could excuse. */
  OutOfMemoryError tooLarge(long bytes) {
    return new OutOfMemoryError(
        "an array of %d MB does not fit in --memory %dm; make it smaller or raise --memory"
            .formatted(bytes >> 20, heap.limitBytes() >> 20));
  }
}
