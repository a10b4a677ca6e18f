package org.weftsim.command.source;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import java.util.zip.ZipException;
import org.weftsim.command.input.Mistakes;

/** The manifest of a jar, and its other files by their paths. */
record JarFiles(Manifest manifest, Map<String, byte[]> files) {
  private static final int MOST_MEGABYTES = 512;

  /** Reads a jar as this JDK sees it, and leaves out any copy of Weft's API. */
  static JarFiles read(Path file) {
    try (JarFile jar = new JarFile(file.toFile(), false, JarFile.OPEN_READ, Runtime.version())) {
      Map<String, byte[]> files = new TreeMap<>();
      int room = MOST_MEGABYTES << 20;
      for (JarEntry entry : jar.versionedStream().toList()) {
        if (isKept(entry.getName())) {
          try (InputStream in = jar.getInputStream(entry)) {
            byte[] content = in.readNBytes(room + 1);
            room -= content.length;
            if (room < 0) {
              throw Mistakes.usage(
                  file + " unpacks to over the limit of " + MOST_MEGABYTES + " MB");
            }
            files.put(entry.getName(), content);
          }
        }
      }
      return new JarFiles(Objects.requireNonNullElse(jar.getManifest(), new Manifest()), files);
    } catch (ZipException e) {
      throw Mistakes.usage(file + " is not a whole jar (" + e.getMessage() + "); build it again");
    } catch (IOException e) {
      throw Mistakes.unreadable(file, e);
    }
  }

  static boolean isClass(String path) {
    return path.endsWith(".class") && !path.startsWith("META-INF/");
  }

  /**
   * A jar with its dependencies inside also holds the API, of which there must be only one copy.
   */
  private static boolean isKept(String path) {
    return !path.equalsIgnoreCase(JarFile.MANIFEST_NAME)
        && !path.endsWith("module-info.class")
        && !path.startsWith("org/weftsim/model/")
        && !path.startsWith("org/weftsim/process/")
        && !path.startsWith("org/weftsim/engine/")
        && !path.startsWith("org/weftsim/run/");
  }
}
