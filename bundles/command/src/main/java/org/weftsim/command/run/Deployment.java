package org.weftsim.command.run;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.weftsim.command.input.Mistakes;
import org.weftsim.experiment.Fingerprint;

/** The bundles of {@code --deploy}. Closing uninstalls those that were not there before. */
public final class Deployment implements AutoCloseable {
  private final Lifecycle lifecycle;
  private final List<Bundle> added = new ArrayList<>();

  /** Takes the framework to deploy into. */
  public Deployment(BundleContext context) {
    lifecycle = new Lifecycle(context);
  }

  /** Installs and starts jars, and the jars in folders. They may need each other, in any order. */
  public void deploy(List<Path> paths) {
    for (Path jar : paths.stream().flatMap(Deployment::jarsOf).toList()) {
      if (lifecycle.installedFrom(jar) == null) {
        added.add(lifecycle.install(jar));
      }
    }
    lifecycle.start(added);
  }

  /** Returns a text that changes with the content of the jars that would be deployed. */
  static String fingerprint(List<Path> paths) {
    StringBuilder text = new StringBuilder();
    for (Path jar : paths.stream().flatMap(Deployment::jarsOf).toList()) {
      try (InputStream content = Files.newInputStream(jar)) {
        text.append(Fingerprint.of(content));
      } catch (IOException e) {
        throw Mistakes.unreadable(jar, e);
      }
    }
    return text.toString();
  }

  /** Returns whether a file in a folder is one to deploy. */
  public static boolean isJar(Path file) {
    String name = String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT);
    return name.endsWith(".jar") && !name.startsWith(".");
  }

  @Override
  public void close() {
    added.stream()
        .filter(bundle -> bundle.getState() != Bundle.UNINSTALLED)
        .forEach(lifecycle::uninstall);
  }

  private static Stream<Path> jarsOf(Path path) {
    if (!Files.isDirectory(path)) {
      return Stream.of(path);
    }
    try (Stream<Path> files = Files.list(path)) {
      return files.filter(Deployment::isJar).sorted().toList().stream();
    } catch (IOException e) {
      throw Mistakes.unreadable(path, e);
    }
  }
}
