package org.weftsim.command.source;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.jar.Attributes;
import java.util.jar.Manifest;
import java.util.stream.Stream;
import org.osgi.framework.Constants;
import org.weftsim.command.input.Mistakes;
import org.weftsim.weaver.LinkedClasses;

/** The third-party jars of a model, in the order of its class path. */
final class Libraries {
  /** The weaver leaves alone what lies under META-INF. */
  private static final String FOLDER = "META-INF/lib/";

  private final Map<Path, JarFiles> jars = new LinkedHashMap<>();

  /** Reads jars, and the jars in folders. */
  Libraries(List<Path> given) {
    for (Path path : given) {
      (Files.isDirectory(path) ? jarsIn(path) : List.of(path)).forEach(this::add);
    }
  }

  /** Adds the jars that a manifest's Class-Path names. As in Java, a missing one is passed over. */
  void follow(Path jar, Manifest manifest) {
    String entries = manifest.getMainAttributes().getValue(Attributes.Name.CLASS_PATH);
    for (String entry : entries == null ? new String[0] : entries.strip().split(" +", -1)) {
      Path next;
      try {
        next = Path.of(jar.toUri().resolve(URI.create(entry)));
      } catch (RuntimeException notLocal) {
        throw Mistakes.usage(
            jar + " has '" + entry + "' in its Class-Path; each entry must be a local jar");
      }
      if (Files.isRegularFile(next) && !next.equals(jar.toAbsolutePath().normalize())) {
        add(next);
      }
    }
  }

  List<Path> paths() {
    return List.copyOf(jars.keySet());
  }

  /**
   * Puts them into a model's bundle, so that it is whole wherever it goes. A jar that uses Weft's
   * API may hold LPs and state classes, so it becomes part of the model.
   */
  void embed(Attributes headers, Map<String, byte[]> files) {
    List<String> folders = new ArrayList<>();
    for (JarFiles jar : jars.values()) {
      if (usesApi(jar)) {
        jar.files().forEach(files::putIfAbsent);
      } else {
        String folder = FOLDER + "jar" + folders.size();
        folders.add(folder);
        files.put(folder + "/", new byte[0]);
        jar.files().forEach((path, content) -> files.put(folder + "/" + path, content));
      }
    }
    if (!folders.isEmpty()) {
      String own = Objects.requireNonNullElse(headers.getValue(Constants.BUNDLE_CLASSPATH), ".");
      headers.putValue(Constants.BUNDLE_CLASSPATH, own + "," + String.join(",", folders));
      // bnd imports the libraries' packages, which no bundle exports, and leaves out what they
      // need.
      headers.putValue(Constants.IMPORT_PACKAGE, "org.weftsim.model");
      headers.putValue(Constants.DYNAMICIMPORT_PACKAGE, "*");
    }
  }

  private void add(Path jar) {
    Path key = jar.toAbsolutePath().normalize();
    if (!jars.containsKey(key)) {
      JarFiles content = JarFiles.read(jar);
      jars.put(key, content);
      follow(jar, content.manifest());
    }
  }

  private static boolean usesApi(JarFiles jar) {
    return jar.files().entrySet().stream()
        .anyMatch(
            file -> JarFiles.isClass(file.getKey()) && LinkedClasses.usesApi(file.getValue()));
  }

  private static List<Path> jarsIn(Path folder) {
    try (Stream<Path> files = Files.list(folder)) {
      List<Path> found =
          files
              .filter(file -> file.toString().toLowerCase(Locale.ROOT).endsWith(".jar"))
              .sorted()
              .toList();
      if (found.isEmpty()) {
        throw Mistakes.usage("the folder " + folder + " holds no jar; --lib takes jars");
      }
      return found;
    } catch (IOException e) {
      throw Mistakes.unreadable(folder, e);
    }
  }
}
