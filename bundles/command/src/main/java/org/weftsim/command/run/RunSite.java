package org.weftsim.command.run;

import java.util.function.Function;
import org.weftsim.command.source.ModelJar;
import org.weftsim.run.Run;
import org.weftsim.run.Settings;

/** Where a run takes place: in this process alone, as one rank of a job, or as all of them. */
interface RunSite {
  /** In this process alone. */
  RunSite ALONE = (jar, settings, starter) -> starter.apply(settings);

  /** Starts a run, given what starts one engine with a copy of the model of its own. */
  Run start(ModelJar jar, Settings settings, Function<Settings, Run> starter);

  /** Returns whether another rank writes the run's files. */
  default boolean follows() {
    return false;
  }

  /** Returns the number of ranks that share this machine's memory. */
  default int neighbours() {
    return 1;
  }
}
