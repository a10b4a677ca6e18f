package org.weftsim.harness;

import java.io.IOException;
import java.io.InputStream;
import java.net.JarURLConnection;
import java.net.URISyntaxException;
import java.net.URL;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Iterator;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.weftsim.weaver.LinkedClasses;

/**
 * Tells a model's classes from its libraries', by the rule of {@code --lib}: a jar or folder in
 * which anything uses Weft's API is part of the model.
 */
final class ClassPath {
  private final ClassLoader loader;
  private final Map<Path, Boolean> usingApi = new HashMap<>();

  ClassPath(ClassLoader loader) {
    this.loader = loader;
  }

  /** Returns the class file of an internal name, if that may be part of a model. */
  Optional<byte[]> ownClass(String name) throws IOException {
    boolean api =
        Stream.of("model/", "process/", "engine/", "run/")
            .anyMatch(part -> name.startsWith("org/weftsim/" + part));
    URL url = api ? null : loader.getResource(name + ".class");
    if (url == null || url.getProtocol().equals("jrt")) {
      return Optional.empty();
    }
    Optional<Path> root = rootOf(url, name);
    if (root.isPresent() && !usesApi(root.get())) {
      return Optional.empty();
    }
    try (InputStream in = url.openStream()) {
      return Optional.of(in.readAllBytes());
    }
  }

  private static Optional<Path> rootOf(URL url, String name) throws IOException {
    try {
      if (url.getProtocol().equals("file")) {
        Path root = Path.of(url.toURI());
        for (int depth = name.split("/", -1).length; depth > 0; depth--) {
          root = Objects.requireNonNull(root.getParent());
        }
        return Optional.of(root);
      }
      return url.openConnection() instanceof JarURLConnection jar
              && jar.getJarFileURL().getProtocol().equals("file")
          ? Optional.of(Path.of(jar.getJarFileURL().toURI()))
          : Optional.empty();
    } catch (URISyntaxException e) {
      throw new IOException(e);
    }
  }

  private boolean usesApi(Path root) throws IOException {
    Boolean known = usingApi.get(root);
    if (known == null) {
      try (FileSystem jar = Files.isDirectory(root) ? null : FileSystems.newFileSystem(root)) {
        known = anyUsesApi(jar == null ? root : jar.getPath("/"));
      }
      usingApi.put(root, known);
    }
    return known;
  }

  private static boolean anyUsesApi(Path folder) throws IOException {
    try (Stream<Path> files = Files.walk(folder, FileVisitOption.FOLLOW_LINKS)) {
      for (Iterator<Path> rest = files.iterator(); rest.hasNext(); ) {
        Path file = rest.next();
        if (file.toString().endsWith(".class") && LinkedClasses.usesApi(Files.readAllBytes(file))) {
          return true;
        }
      }
    }
    return false;
  }
}
