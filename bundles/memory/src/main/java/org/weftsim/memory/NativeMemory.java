package org.weftsim.memory;

import org.osgi.service.component.annotations.Component;

/**
 * The service that gives each run its native memory. The parallel engine is there only while this
 * is, so stopping the bundle ends the runs that use it.
 */
@Component(service = NativeMemory.class)
public final class NativeMemory {
  /** Creates the service. */
  public NativeMemory() {}

  /** Reserves the memory of a run, and creates the stock of its statics. The caller closes it. */
  public Heap open(long limitBytes, WovenProgram program) {
    int statics = program.staticsType();
    return new Heap(limitBytes, program.shapes(), statics, program.rootBytes(statics));
  }
}
