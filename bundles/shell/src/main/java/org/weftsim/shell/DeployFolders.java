package org.weftsim.shell;

import java.io.File;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.felix.fileinstall.ArtifactInstaller;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.FrameworkUtil;
import org.osgi.framework.ServiceRegistration;
import org.weftsim.command.input.Mistakes;
import org.weftsim.command.run.Deployment;
import org.weftsim.command.run.Failures;
import org.weftsim.command.run.Lifecycle;
import org.weftsim.command.run.Screen;
import org.weftsim.run.RunFailure;

/**
 * Keeps the framework in step with the jars in folders. File Install notices the changes, and this
 * class makes them, so that a jar that does not work gets the message that {@code --deploy} gives.
 */
final class DeployFolders implements ArtifactInstaller, AutoCloseable {
  private static final int POLL_MILLIS = 250;

  private final BundleContext context;
  private final Lifecycle lifecycle;
  private final Screen screen;

  /** Bundles that have not started yet, perhaps for want of a jar that is still to come. */
  private final Set<Bundle> stalled = new LinkedHashSet<>();

  private @Nullable ServiceRegistration<?> registration;

  DeployFolders(BundleContext context, Screen screen) {
    this.context = context;
    this.lifecycle = new Lifecycle(context);
    this.screen = screen;
  }

  /** Deploys what the folders hold now, and from then on whatever comes. */
  void watch(List<Path> folders) {
    if (folders.isEmpty()) {
      return;
    }
    if (folders.stream().anyMatch(folder -> folder.toAbsolutePath().toString().contains(","))) {
      throw Mistakes.usage("File Install cannot watch a path with a comma in it: " + folders);
    }
    // Only these properties, and not a configuration, make it scan before its start returns.
    Map.of(
            "dir",
                folders.stream()
                    .map(folder -> folder.toAbsolutePath().toString())
                    .collect(Collectors.joining(",")),
            "noInitialDelay", "true",
            "poll", Integer.toString(POLL_MILLIS),
            "disableNio2", "true",
            "subdir.mode", "skip",
            "enableConfigSave", "false",
            "log.default", "jul",
            "tmpdir", context.getDataFile("fileinstall").toString())
        .forEach((key, value) -> System.setProperty("felix.fileinstall." + key, value));
    registration = context.registerService(ArtifactInstaller.class, this, null);
    lifecycle.start(List.of(fileInstall()));
  }

  @Override
  public boolean canHandle(File file) {
    return Deployment.isJar(file.toPath());
  }

  @Override
  public void install(File file) {
    update(file);
  }

  @Override
  public synchronized void update(File file) {
    Path jar = file.toPath();
    try {
      Bundle bundle = lifecycle.installedFrom(jar);
      if (bundle == null) {
        bundle = lifecycle.install(jar);
      } else {
        lifecycle.update(bundle, jar);
      }
      stalled.add(bundle);
      lifecycle.start(List.of(bundle));
    } catch (RunFailure failure) {
      Failures.report(failure, screen);
      return;
    }
    stalled.removeIf(bundle -> bundle.getState() == Bundle.UNINSTALLED || starts(bundle));
  }

  @Override
  public synchronized void uninstall(File file) {
    Bundle bundle = lifecycle.installedFrom(file.toPath());
    if (bundle != null) {
      lifecycle.uninstall(bundle);
      screen.tell("weft: uninstalled " + bundle.getSymbolicName());
    }
  }

  @Override
  public void close() {
    if (registration != null) {
      lifecycle.stop(fileInstall());
      registration.unregister();
    }
  }

  private boolean starts(Bundle bundle) {
    try {
      lifecycle.start(List.of(bundle));
    } catch (RunFailure reportedBefore) {
      return false;
    }
    screen.tell(
        "weft: deployed " + bundle.getSymbolicName() + " as bundle " + bundle.getBundleId());
    return true;
  }

  private static Bundle fileInstall() {
    return FrameworkUtil.getBundle(ArtifactInstaller.class);
  }
}
