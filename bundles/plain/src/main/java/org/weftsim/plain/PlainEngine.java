package org.weftsim.plain;

import org.osgi.service.component.annotations.Component;
import org.weftsim.run.Engine;
import org.weftsim.run.ProgramSource;
import org.weftsim.run.Run;
import org.weftsim.run.Settings;
import org.weftsim.run.StateLocation;

/** Runs events one by one on one thread. It uses no plugin and no native memory. */
@Component(property = "weft.engine=plain")
public final class PlainEngine implements Engine {
  /** Creates the engine, which keeps nothing between runs. */
  public PlainEngine() {}

  @Override
  public Run start(ProgramSource source, Settings settings) {
    PlainRun run = new PlainRun(source.load(StateLocation.HEAP), settings);
    run.start();
    return run;
  }
}
