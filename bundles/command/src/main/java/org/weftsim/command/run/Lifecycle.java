package org.weftsim.command.run;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.osgi.framework.Constants;
import org.weftsim.command.input.Mistakes;
import org.weftsim.run.DiskFailures;
import org.weftsim.run.RunFailure;

/** The framework's operations on bundles, with failures that name the cause and the fix. */
public final class Lifecycle {
  private final BundleContext context;
  private final Diagnosis diagnosis;

  /** Takes the framework to act on. */
  public Lifecycle(BundleContext context) {
    this.context = context;
    this.diagnosis = new Diagnosis(context);
  }

  /** Returns the bundle that was installed from a file, if any. */
  public @Nullable Bundle installedFrom(Path jar) {
    return context.getBundle(location(jar));
  }

  /** Installs a copy of a jar, so that the file may be rebuilt while the bundle runs. */
  public Bundle install(Path jar) {
    try (InputStream content = open(jar)) {
      return context.installBundle(location(jar), content);
    } catch (IOException e) {
      throw Mistakes.unreadable(jar, e);
    } catch (BundleException e) {
      String invalid = jar + " is no valid bundle: " + e.getMessage();
      throw DiskFailures.ofFullCache(e)
          .orElseGet(() -> new RunFailure(RunFailure.Kind.USAGE, invalid, e));
    }
  }

  /** Starts bundles, and fails unless each of their components is then at work. */
  public void start(List<Bundle> bundles) {
    for (Bundle bundle : bundles) {
      try {
        if (bundle.getHeaders().get(Constants.FRAGMENT_HOST) == null) {
          bundle.start();
        }
      } catch (BundleException e) {
        throw diagnosis.explain(bundle, "start", e);
      }
    }
    bundles.forEach(diagnosis::checkComponents);
  }

  /** Stops a bundle. If a run uses its plugin, this returns after the swap. */
  public void stop(Bundle bundle) {
    try {
      bundle.stop();
    } catch (BundleException e) {
      throw diagnosis.explain(bundle, "stop", e);
    }
  }

  /** Replaces a bundle's content with a jar's, and restarts it if it was started. */
  public void update(Bundle bundle, Path jar) {
    boolean started = bundle.getState() == Bundle.ACTIVE;
    try (InputStream content = open(jar)) {
      // The framework would only log a failure to start again.
      bundle.stop();
      try {
        bundle.update(content);
      } finally {
        start(started ? List.of(bundle) : List.of());
      }
    } catch (IOException e) {
      throw Mistakes.unreadable(jar, e);
    } catch (BundleException e) {
      throw DiskFailures.ofFullCache(e).orElseGet(() -> diagnosis.explain(bundle, "update", e));
    }
  }

  /** Stops a bundle and removes it. */
  public void uninstall(Bundle bundle) {
    try {
      bundle.uninstall();
    } catch (BundleException e) {
      throw diagnosis.explain(bundle, "uninstall", e);
    }
  }

  private static String location(Path jar) {
    return jar.toAbsolutePath().normalize().toUri().toString();
  }

  /** Felix would take any jar, as a bundle that imports nothing and does nothing. */
  private static InputStream open(Path jar) throws IOException {
    try (JarFile file = new JarFile(jar.toFile(), false)) {
      Manifest manifest = file.getManifest();
      if (manifest == null
          || manifest.getMainAttributes().getValue(Constants.BUNDLE_SYMBOLICNAME) == null) {
        throw Mistakes.usage(
            jar
                + " is no OSGi bundle: its manifest has no Bundle-SymbolicName; build it with"
                + " bnd-maven-plugin");
      }
    } catch (ZipException e) {
      throw Mistakes.usage(jar + " is no OSGi bundle: it is not a whole jar; build it again");
    }
    return Files.newInputStream(jar);
  }
}
