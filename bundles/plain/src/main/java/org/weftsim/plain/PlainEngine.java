package org.weftsim.plain;

import org.osgi.service.component.annotations.Component;
import org.weftsim.engine.Engine;
import org.weftsim.engine.Program;
import org.weftsim.engine.Run;
import org.weftsim.engine.Settings;

/** Runs events one by one on one thread. It uses no plugin and no native memory. */
@Component(property = "weft.engine=plain")
public final class PlainEngine implements Engine {
  /** Creates the engine, which keeps nothing between runs. */
  public PlainEngine() {}

  @Override
  public Run start(Program program, Settings settings) {
    PlainRun run = new PlainRun(program, settings);
    run.start();
    return run;
  }
}
