package org.weftsim.command.run;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.osgi.framework.InvalidSyntaxException;
import org.osgi.framework.ServiceReference;
import org.slf4j.LoggerFactory;
import org.weftsim.command.source.ModelJar;
import org.weftsim.run.DiskFailures;
import org.weftsim.run.Engine;
import org.weftsim.run.Program;
import org.weftsim.run.ProgramSource;
import org.weftsim.run.RunFailure;
import org.weftsim.weaver.ModelLoader;

/** What one run borrows from the framework: its own copy of the model's bundle, and services. */
final class InstalledModel implements AutoCloseable {
  private final BundleContext context;
  private final Bundle bundle;
  private final List<ServiceReference<?>> borrowed = new ArrayList<>();

  InstalledModel(BundleContext context, ModelJar jar) {
    this.context = context;
    try {
      bundle = jar.install(context);
    } catch (BundleException e) {
      String invalid = "cannot install " + jar.name() + ": " + e.getMessage();
      throw DiskFailures.ofFullCache(e)
          .orElseGet(() -> new RunFailure(RunFailure.Kind.USAGE, invalid, e));
    }
  }

  /** Verifies the model. */
  ProgramSource programs() {
    return loader().open(bundle);
  }

  /** Returns the plain engine, or the one that has every mode. */
  Engine engine(boolean plain) {
    String name = plain ? "plain" : "parallel";
    return borrow(
        Engine.class,
        "(weft.engine=" + name + ")",
        "the " + name + " engine",
        plain ? "its bundle" : "its bundle or the memory bundle");
  }

  List<Program.Parameter> parameters() {
    return loader().parameters(bundle);
  }

  @Override
  public void close() {
    borrowed.forEach(context::ungetService);
    try {
      uninstall();
    } catch (BundleException e) {
      LoggerFactory.getLogger(InstalledModel.class).warn("The model's bundle stays installed", e);
    }
  }

  /** Felix gives up if the interrupt that ends a run finds it waiting for the bundle's lock. */
  private void uninstall() throws BundleException {
    try {
      bundle.uninstall();
    } catch (BundleException perhapsInterrupted) {
      boolean interrupted = Thread.interrupted();
      bundle.uninstall();
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  private ModelLoader loader() {
    return borrow(ModelLoader.class, null, "the weaver", "its bundle");
  }

  private <S> S borrow(Class<S> type, @Nullable String filter, String name, String bundles) {
    try {
      for (ServiceReference<S> reference : context.getServiceReferences(type, filter)) {
        S service = context.getService(reference);
        if (service != null) {
          borrowed.add(reference);
          return service;
        }
      }
    } catch (InvalidSyntaxException e) {
      throw new AssertionError(e);
    }
    throw new RunFailure(
        RunFailure.Kind.RESOURCE, name + " is not running: " + bundles + " is stopped or missing");
  }
}
