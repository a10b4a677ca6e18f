package org.weftsim.command.run;

import java.util.List;
import org.osgi.framework.BundleContext;
import org.weftsim.command.source.ModelJar;
import org.weftsim.engine.Outcome;
import org.weftsim.engine.Program;
import org.weftsim.engine.Settings;
import org.weftsim.weaver.Mode;

/** A compiled model. Each use installs a copy of its own, so uses may overlap. */
record ReusableModel(BundleContext context, ModelJar jar) {
  List<Program.Parameter> parameters() {
    try (InstalledModel installed = new InstalledModel(context, jar)) {
      return installed.parameters();
    }
  }

  /** Runs it to the end. Interrupting the caller ends the run. */
  Outcome run(Mode mode, Settings settings) {
    try (InstalledModel installed = new InstalledModel(context, jar)) {
      return installed.start(mode, settings).await();
    }
  }
}
