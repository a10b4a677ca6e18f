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
import org.weftsim.engine.Engine;
import org.weftsim.engine.Program;
import org.weftsim.engine.RunFailure;
import org.weftsim.weaver.Mode;
import org.weftsim.weaver.ModelLoader;

/** What one run borrows from the framework: its own copy of the model's bundle, and services. */
final class LoadedModel implements AutoCloseable {
  private final BundleContext context;
  private final boolean plain;
  private final Bundle bundle;
  private final List<ServiceReference<?>> borrowed = new ArrayList<>();

  LoadedModel(BundleContext context, ModelJar jar, boolean plain) {
    this.context = context;
    this.plain = plain;
    try {
      bundle = jar.install(context);
    } catch (BundleException e) {
      throw new RunFailure(
          RunFailure.Kind.USAGE, "cannot install " + jar.name() + ": " + e.getMessage(), e);
    }
  }

  /** Verifies and weaves the model. Call it once. */
  Program program() {
    return borrow(ModelLoader.class, null, "the weaver")
        .load(bundle, plain ? Mode.PLAIN : Mode.PARALLEL);
  }

  Engine engine() {
    String name = plain ? "plain" : "parallel";
    return borrow(Engine.class, "(weft.engine=" + name + ")", "the " + name + " engine");
  }

  @Override
  public void close() {
    borrowed.forEach(context::ungetService);
    try {
      bundle.uninstall();
    } catch (BundleException e) {
      LoggerFactory.getLogger(LoadedModel.class).warn("The model's bundle stays installed", e);
    }
  }

  private <S> S borrow(Class<S> type, @Nullable String filter, String name) {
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
        RunFailure.Kind.RESOURCE, name + " is not running: its bundle is stopped or missing");
  }
}
