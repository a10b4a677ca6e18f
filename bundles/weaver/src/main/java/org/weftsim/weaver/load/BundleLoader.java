package org.weftsim.weaver.load;

import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.ServiceRegistration;
import org.osgi.framework.hooks.weaving.WeavingException;
import org.osgi.framework.hooks.weaving.WeavingHook;
import org.osgi.framework.hooks.weaving.WovenClass;
import org.osgi.framework.wiring.BundleWiring;
import org.osgi.framework.wiring.FrameworkWiring;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.weftsim.run.Program;
import org.weftsim.run.ProgramSource;
import org.weftsim.run.RunFailure;
import org.weftsim.run.StateLocation;
import org.weftsim.weaver.ModelLoader;

/** Loads model bundles: weaves their classes ahead, and hands them over as the framework asks. */
@Component(service = ModelLoader.class, immediate = true)
public final class BundleLoader implements ModelLoader, WeavingHook {
  /** A load in progress, and the classes that the framework has taken from it. */
  private record Load(Bundle bundle, WovenModel model, Set<String> taken) {}

  private final BundleContext context;
  private final ServiceRegistration<WeavingHook> hook;
  private volatile @Nullable Load load;

  /** Creates the service. */
  @Activate
  public BundleLoader(BundleContext context) {
    this.context = context;
    // Not declared as a service: the framework would ask for the hook while it loads this class.
    this.hook = context.registerService(WeavingHook.class, this, null);
  }

  @Deactivate
  void deactivate() {
    hook.unregister();
  }

  @Override
  public ProgramSource open(Bundle bundle) {
    return verify(bundle).programs(model -> define(bundle, model));
  }

  @Override
  public List<Program.Parameter> parameters(Bundle bundle) {
    WovenModel model = verify(bundle).weave(StateLocation.HEAP);
    return DefaultsHost.parametersOf(model.base(define(bundle, model)));
  }

  @Override
  public void weave(WovenClass woven) {
    Bundle bundle = woven.getBundleWiring().getBundle();
    Load current = load;
    if (current != null && current.bundle().equals(bundle)) {
      byte[] bytes = current.model().bytesOf(woven.getClassName());
      if (bytes != null) {
        woven.setBytes(bytes);
        if (current.taken().isEmpty()) {
          woven.getDynamicImports().addAll(current.model().imports());
        }
        current.taken().add(woven.getClassName());
      }
    } else if (bundle.getHeaders("").get(MODEL_HEADER) != null
        && bundle.getEntry(woven.getClassName().replace('.', '/') + ".class") != null) {
      throw new WeavingException(
          woven.getClassName()
              + " belongs to a model and is not woven; load its bundle through the ModelLoader"
              + " service");
    }
  }

  private static VerifiedModel verify(Bundle bundle) {
    String named = bundle.getHeaders("").get(MODEL_HEADER);
    return new VerifiedModel(
        classFiles(bundle), named == null ? null : named.strip(), new BundleLibraries(bundle));
  }

  private static List<byte[]> classFiles(Bundle bundle) {
    List<byte[]> files = new ArrayList<>();
    var entries = bundle.findEntries("/", "*.class", true);
    for (URL entry : entries == null ? List.<URL>of() : Collections.list(entries)) {
      if (!entry.getPath().startsWith("/META-INF/")) {
        try (InputStream in = entry.openStream()) {
          files.add(in.readAllBytes());
        } catch (IOException e) {
          throw new RunFailure(
              RunFailure.Kind.USAGE,
              "cannot read " + entry.getPath() + " in the model's jar: " + e.getMessage(),
              e);
        }
      }
    }
    return files;
  }

  /** Returns a loader in which every class is woven and none has run. A used one is replaced. */
  private synchronized ClassLoader define(Bundle bundle, WovenModel model) {
    for (int attempt = 0; attempt < 2; attempt++) {
      ClassLoader loader = loaderOf(bundle);
      Load current = new Load(bundle, model, ConcurrentHashMap.newKeySet());
      load = current;
      try {
        model.loadAllIntoBundle(loader);
      } catch (RunFailure e) {
        if (attempt > 0) {
          throw e;
        }
        current.taken().clear();
      } finally {
        load = null;
      }
      if (current.taken().containsAll(model.classNames())) {
        return loader;
      }
      refresh(bundle);
    }
    throw new RunFailure(
        RunFailure.Kind.USAGE,
        "some classes of "
            + bundle.getSymbolicName()
            + " come from another bundle, and cannot be woven; a model's jar must not import its"
            + " own packages, or hold Weft's");
  }

  private ClassLoader loaderOf(Bundle bundle) {
    framework().resolveBundles(List.of(bundle));
    BundleWiring wiring = bundle.adapt(BundleWiring.class);
    if (wiring == null) {
      throw new RunFailure(
          RunFailure.Kind.USAGE,
          "the bundle "
              + bundle.getSymbolicName()
              + " needs what is not installed; it imports "
              + bundle.getHeaders("").get("Import-Package")
              + "; name the jars that hold those packages with --lib");
    }
    return wiring.getClassLoader();
  }

  private void refresh(Bundle bundle) {
    CompletableFuture<Object> done = new CompletableFuture<>();
    framework().refreshBundles(List.of(bundle), done::complete);
    done.join();
  }

  private FrameworkWiring framework() {
    return context.getBundle(0).adapt(FrameworkWiring.class);
  }
}
