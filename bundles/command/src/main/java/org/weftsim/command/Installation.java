package org.weftsim.command;

import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Collections;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.service.cm.ConfigurationAdmin;
import org.weftsim.command.run.Runner;
import org.weftsim.command.source.BundledModels;
import org.weftsim.command.source.ModelFinder;
import org.weftsim.run.DiskFailures;

/**
 * Weft as a framework has it, whoever has started that.
 *
 * @param home the distribution's folder, from the framework property {@code weft.home}
 */
public record Installation(Path home, BundledModels models, Runner runner) {
  /** Finds it from one of its bundles. */
  public static Installation of(BundleContext context, ConfigurationAdmin admin) {
    Path home = Path.of(Objects.requireNonNullElse(context.getProperty("weft.home"), "."));
    BundledModels models = new BundledModels(home.resolve("models"));
    return new Installation(
        home, models, new Runner(context, admin, new ModelFinder(models, apiClasses(context))));
  }

  /** Returns what javac is to compile models against. */
  private static Path apiClasses(BundleContext context) {
    Bundle api =
        Stream.of(context.getBundles())
            .filter(
                bundle ->
                    "org.weftsim.api".equals(bundle.getSymbolicName())
                        && bundle.getState() != Bundle.INSTALLED)
            .findFirst()
            .orElseThrow(() -> new IllegalStateException("the bundle of the model API is missing"));
    return fileOf(api)
        .orElseGet(() -> unpack(api, context.getDataFile("api-" + api.getLastModified()).toPath()));
  }

  /** A location is only a name: it may be one such as {@code mvn:}, or a file that has gone. */
  private static Optional<Path> fileOf(Bundle bundle) {
    String location = bundle.getLocation().replaceFirst("^reference:", "");
    try {
      return location.startsWith("file:")
          ? Optional.of(Path.of(URI.create(location))).filter(Files::exists)
          : Optional.empty();
    } catch (IllegalArgumentException relativeOrUnescaped) {
      return Optional.empty();
    }
  }

  private static Path unpack(Bundle bundle, Path folder) {
    try {
      for (URL entry : Collections.list(bundle.findEntries("/org/weftsim", "*.class", true))) {
        Path file = folder.resolve(entry.getPath().substring(1));
        Files.createDirectories(file.resolveSibling(""));
        try (InputStream in = entry.openStream()) {
          Files.copy(in, file, StandardCopyOption.REPLACE_EXISTING);
        }
      }
    } catch (IOException e) {
      throw DiskFailures.inTempFolder(e);
    }
    return folder;
  }
}
