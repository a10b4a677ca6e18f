package org.weftsim.command.run;

import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.osgi.framework.BundleContext;
import org.weftsim.command.source.ModelJar;
import org.weftsim.run.Outcome;
import org.weftsim.run.Program;
import org.weftsim.run.Settings;
import org.weftsim.run.StateLocation;
import org.weftsim.save.SaveFile;

/**
 * A compiled model, for runs that may overlap. Each has a copy of the classes to itself. Fresh
 * classes cost a short run far more than its events do, so a copy is used again where it can be.
 */
final class ReusableModel implements AutoCloseable {
  private record Copy(InstalledModel installed, Program program) {}

  private final BundleContext context;
  private final ModelJar jar;
  private final RunSite site;
  private final Queue<Copy> idle = new ConcurrentLinkedQueue<>();

  ReusableModel(BundleContext context, ModelJar jar, RunSite site) {
    this.site = site;
    this.context = context;
    this.jar = jar;
  }

  ModelJar jar() {
    return jar;
  }

  String release() {
    return context.getBundle().getVersion().toString();
  }

  List<Program.Parameter> parameters() {
    try (InstalledModel installed = new InstalledModel(context, jar)) {
      return installed.parameters();
    }
  }

  /**
   * Runs fresh classes to the end, on the plain engine or in the modes that the settings imply.
   * Interrupting the caller ends it.
   */
  Outcome run(Settings settings, boolean plain) {
    try (InstalledModel installed = new InstalledModel(context, jar)) {
      return (plain ? RunSite.ALONE : site)
          .start(jar, settings, own -> installed.engine(plain).start(installed.programs(), own))
          .await();
    }
  }

  /** The same on the plain engine, with classes that may have run before. */
  Outcome runPlain(Settings settings) {
    Copy used = idle.poll();
    InstalledModel installed = used == null ? new InstalledModel(context, jar) : used.installed();
    boolean kept = false;
    try {
      Program program =
          used == null ? installed.programs().load(StateLocation.HEAP) : used.program();
      if (used == null) {
        program.prepareForReuse();
      }
      Outcome outcome = installed.engine(true).start(program, settings).await();
      boolean resumed = settings.attachment(SaveFile.class).isPresent();
      kept =
          (resumed ? program.canResumeAgain() : program.canRunAgain())
              && idle.add(new Copy(installed, program));
      return outcome;
    } finally {
      if (!kept) {
        installed.close();
      }
    }
  }

  @Override
  public void close() {
    for (Copy copy = idle.poll(); copy != null; copy = idle.poll()) {
      copy.installed().close();
    }
  }
}
