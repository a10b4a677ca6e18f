package org.weftsim.command.source;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.jar.Attributes;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import org.osgi.framework.Constants;
import org.weftsim.command.input.Mistakes;

/** The models that run by name: the jars of one folder, each called by its Bundle-Name. */
public final class BundledModels {
  /** One of them. */
  public record Entry(String name, String description, Path jar) {}

  private final Path folder;

  /** Takes the folder that holds the jars. */
  public BundledModels(Path folder) {
    this.folder = folder;
  }

  /** Returns them in name order. */
  public List<Entry> list() {
    List<Entry> entries = new ArrayList<>();
    if (Files.notExists(folder)) {
      // Another framework may have the bundles alone.
      return entries;
    }
    try (DirectoryStream<Path> jars = Files.newDirectoryStream(folder, "*.jar")) {
      for (Path jar : jars) {
        entries.add(describe(jar));
      }
    } catch (IOException e) {
      throw Mistakes.unreadable(folder, e);
    }
    entries.sort(Comparator.comparing(Entry::name));
    return entries;
  }

  private static Entry describe(Path jar) {
    try (JarFile file = new JarFile(jar.toFile())) {
      Attributes headers =
          Objects.requireNonNullElse(file.getManifest(), new Manifest()).getMainAttributes();
      return new Entry(
          Objects.requireNonNullElse(headers.getValue(Constants.BUNDLE_NAME), ModelJar.stem(jar)),
          Objects.requireNonNullElse(headers.getValue(Constants.BUNDLE_DESCRIPTION), ""),
          jar);
    } catch (IOException e) {
      throw Mistakes.unreadable(jar, e);
    }
  }
}
