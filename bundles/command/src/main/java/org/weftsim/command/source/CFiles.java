package org.weftsim.command.source;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.weftsim.command.input.Mistakes;
import org.weftsim.command.input.TextFile;
import org.weftsim.weaver.LinkedClasses;

/** Puts the C files that lie with a model's sources into its jar, where a saved run keeps them. */
final class CFiles {
  private static final int MOST_MEGABYTES = 512;

  private CFiles() {}

  /**
   * Returns the classes, and if they call C, the C files too: those beside a single source, or all
   * those in a folder. Each lies at its path from there, and also in the package of its neighbours.
   */
  static Map<String, byte[]> addTo(Map<String, byte[]> classes, Path model) {
    if (!LinkedClasses.neededBy(classes.values()).containsKey(LinkedClasses.NATIVE_LP)) {
      return classes;
    }
    boolean whole = Files.isDirectory(model);
    Path folder = whole ? model : model.resolveSibling(".");
    Map<String, byte[]> files = new TreeMap<>(classes);
    long bytes = 0;
    for (Path file : list(folder, whole ? Integer.MAX_VALUE : 1)) {
      bytes += file.toFile().length();
      if (bytes > (long) MOST_MEGABYTES << 20) {
        throw Mistakes.usage(
            "the C files in %s take over %d MB; give the model a folder of its own"
                .formatted(folder, MOST_MEGABYTES));
      }
      String path = folder.relativize(file).toString();
      byte[] content = read(file);
      files.put(path, content);
      for (String type : classes.keySet()) {
        files.putIfAbsent(inPackage(path, type), content);
      }
    }
    return files;
  }

  /** The folder may lie above or below the root of the sources. */
  private static String inPackage(String path, String classFile) {
    String folders = classFile.substring(0, classFile.lastIndexOf('/') + 1);
    int start = ("/" + path).indexOf("/" + folders);
    if (start >= 0) {
      return path.substring(start);
    }
    int at = 0;
    while (!path.startsWith(folders.substring(at))) {
      at = folders.indexOf('/', at) + 1;
    }
    return folders.substring(0, at) + path;
  }

  private static List<Path> list(Path folder, int depth) {
    try (Stream<Path> files = Files.walk(folder, depth, FileVisitOption.FOLLOW_LINKS)) {
      return files
          .filter(file -> file.toString().matches("(?s).*\\.(c|h|inc|so)"))
          .filter(file -> !("/" + folder.relativize(file)).contains("/."))
          .filter(Files::isRegularFile)
          .sorted()
          .toList();
    } catch (IOException e) {
      throw Mistakes.unreadable(folder, e);
    } catch (UncheckedIOException e) {
      throw Mistakes.usage("cannot read all of " + folder + ": " + e.getMessage());
    }
  }

  /** A C compiler takes any bytes but those of UTF-16, which some editors save. */
  private static byte[] read(Path file) {
    try {
      byte[] bytes = Files.readAllBytes(file);
      boolean wide = !file.toString().endsWith(".so") && new String(bytes, UTF_8).contains("\0");
      return wide ? TextFile.read(file).text().getBytes(UTF_8) : bytes;
    } catch (IOException e) {
      throw Mistakes.unreadable(file, e);
    }
  }
}
