package org.weftsim.launch;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import org.apache.felix.framework.Felix;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.osgi.framework.Constants;
import org.osgi.framework.InvalidSyntaxException;
import org.osgi.framework.ServiceReference;
import org.osgi.framework.launch.Framework;
import org.osgi.framework.wiring.FrameworkWiring;
import org.slf4j.LoggerFactory;

/** A Felix framework with a distribution's bundles, and a cache that no other process shares. */
final class Platform implements AutoCloseable {
  /** The libraries beside this class, where the start-up cache links them ahead of time. */
  private static final String CLASS_PATH_PACKAGES =
      "org.slf4j;org.slf4j.event;org.slf4j.helpers;org.slf4j.spi;version=2.0.20,"
          + "picocli;version=4.7.7";

  private static final long STOP_MILLIS = 2000;

  /** More than a failed step of the start gives back. */
  private static final int PROBE_BYTES = 1 << 16;

  private final Path home;
  private final Path cache;
  private final ClassPathConnector connector;
  private final Framework framework;

  Platform(Path home, ClassPathConnector connector) throws IOException {
    this.home = home;
    this.connector = connector;
    try {
      cache = Files.createTempDirectory("weft-");
    } catch (IOException e) {
      throw unwritable(e);
    }
    Map<String, Object> settings = new HashMap<>();
    settings.put(Constants.FRAMEWORK_STORAGE, cache.toString());
    settings.put(Constants.FRAMEWORK_BOOTDELEGATION, "jdk.internal.*,jdk.jfr,jdk.jfr.*,sun.misc");
    settings.put(Constants.FRAMEWORK_SYSTEMPACKAGES_EXTRA, CLASS_PATH_PACKAGES);
    // Each run installs its own copy of the model.
    settings.put(Constants.FRAMEWORK_BSNVERSION, Constants.FRAMEWORK_BSNVERSION_MULTIPLE);
    // A model must not see all that is on the class path just because the weaver asks for it.
    settings.put("felix.bootdelegation.implicit", "false");
    settings.put("felix.service.urlhandlers", "false");
    settings.put("felix.cache.locking", "false");
    settings.put("felix.resolver.parallelism", "1");
    settings.put("felix.log.logger", new FelixLog());
    settings.put("felix.log.level", "2");
    // These two print stack traces by themselves; a user hears of a failed plugin from the run.
    boolean debugging = LoggerFactory.getLogger("org.apache.felix").isDebugEnabled();
    settings.put("ds.log.enabled", Boolean.toString(debugging));
    settings.put("felix.cm.loglevel", debugging ? "2" : "0");
    framework = new Felix(settings, connector);
  }

  /** Starts the framework and every bundle. */
  void start() throws IOException, BundleException {
    try {
      startBundles();
    } catch (BundleException e) {
      probeCache();
      throw e;
    }
  }

  /** Felix words a full disk in many ways, and some of them drop the cause. */
  private void probeCache() throws IOException {
    try {
      Files.write(
          Files.createDirectory(cache.resolve("probe")).resolve("probe"), new byte[PROBE_BYTES]);
    } catch (IOException e) {
      throw unwritable(e);
    }
  }

  private static IOException unwritable(IOException cause) {
    String reason =
        switch (cause) {
          case NoSuchFileException _ -> "no such file or folder";
          case AccessDeniedException _ -> "permission denied";
          case FileSystemException e when e.getReason() != null -> e.getReason();
          default -> cause.getMessage();
        };
    return new IOException(
        "cannot write to the temporary folder %s: %s; set TMPDIR to another folder"
            .formatted(System.getProperty("java.io.tmpdir"), reason),
        cause);
  }

  private void startBundles() throws IOException, BundleException {
    framework.start();
    List<Bundle> bundles = new ArrayList<>();
    try (Stream<Path> files = Files.list(home.resolve("bundles"))) {
      for (Path jar : files.filter(file -> file.toString().endsWith(".jar")).sorted().toList()) {
        bundles.add(framework.getBundleContext().installBundle(connector.admit(jar)));
      }
    }
    // One resolution costs less than one for each. A bundle that it leaves out fails in start.
    framework.adapt(FrameworkWiring.class).resolveBundles(bundles);
    for (Bundle bundle : bundles) {
      bundle.start(Bundle.START_TRANSIENT);
    }
  }

  /** Returns what turns the words of a command line into an exit code. */
  @SuppressWarnings("unchecked") // The service property stands for the type argument.
  ToIntFunction<String[]> command() throws BundleException {
    BundleContext context = framework.getBundleContext();
    try {
      for (ServiceReference<?> reference :
          context.getServiceReferences(ToIntFunction.class, "(weft.command=main)")) {
        if (context.getService(reference) instanceof ToIntFunction<?> command) {
          return (ToIntFunction<String[]>) command;
        }
      }
    } catch (InvalidSyntaxException e) {
      throw new AssertionError(e);
    }
    throw new BundleException("a bundle is missing from " + home.resolve("bundles"));
  }

  @Override
  public void close() {
    boolean interrupted = Thread.interrupted();
    try {
      framework.stop();
      framework.waitForStop(STOP_MILLIS);
    } catch (BundleException | InterruptedException e) {
      LoggerFactory.getLogger(Platform.class).debug("The framework did not stop", e);
    }
    try (Stream<Path> files = Files.walk(cache)) {
      for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
        Files.delete(file);
      }
    } catch (IOException e) {
      LoggerFactory.getLogger(Platform.class).debug("The cache {} is left behind", cache, e);
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }
}
