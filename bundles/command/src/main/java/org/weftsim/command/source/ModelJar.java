package org.weftsim.command.source;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.jar.Attributes;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.zip.Deflater;
import java.util.zip.ZipException;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.osgi.framework.Constants;
import org.weftsim.command.input.Mistakes;

/** A model's classes as a bundle in memory, from which each run installs a copy of its own. */
public final class ModelJar {
  private static final int MOST_MEGABYTES = 512;

  private final String name;
  private final byte[] bytes;

  private ModelJar(String name, Manifest manifest, Map<String, byte[]> files) {
    this.name = name;
    Attributes headers = manifest.getMainAttributes();
    headers.putValue("Manifest-Version", "1.0");
    if (headers.getValue(Constants.BUNDLE_SYMBOLICNAME) == null) {
      headers.putValue(Constants.BUNDLE_MANIFESTVERSION, "2");
      headers.putValue(Constants.BUNDLE_SYMBOLICNAME, "org.weftsim.user.model");
      headers.putValue(Constants.IMPORT_PACKAGE, "org.weftsim.model");
      // As on a class path, the model sees the JDK's javax packages without naming them.
      headers.putValue(Constants.DYNAMICIMPORT_PACKAGE, "*");
    }
    ByteArrayOutputStream buffer = new ByteArrayOutputStream();
    try (JarOutputStream jar = new JarOutputStream(buffer, manifest)) {
      jar.setLevel(Deflater.NO_COMPRESSION);
      for (Map.Entry<String, byte[]> file : files.entrySet()) {
        jar.putNextEntry(new JarEntry(file.getKey()));
        jar.write(file.getValue());
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    bytes = buffer.toByteArray();
  }

  /** Wraps class files, given by their paths in the jar. */
  static ModelJar of(String name, Map<String, byte[]> classes) {
    return new ModelJar(name, new Manifest(), classes);
  }

  /** Reads a jar. A bundle keeps its headers, and any other jar is given some. */
  static ModelJar read(String name, Path file) {
    try (JarFile jar = new JarFile(file.toFile(), false)) {
      Map<String, byte[]> files = new TreeMap<>();
      int room = MOST_MEGABYTES << 20;
      for (JarEntry entry : Collections.list(jar.entries())) {
        if (belongsToModel(entry.getName())) {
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
      if (files.keySet().stream().noneMatch(path -> path.endsWith(".class"))) {
        throw Mistakes.usage(
            file + " holds no classes; give a jar of compiled classes, or sources");
      }
      return new ModelJar(
          name, Objects.requireNonNullElse(jar.getManifest(), new Manifest()), files);
    } catch (ZipException e) {
      throw Mistakes.usage(file + " is not a whole jar (" + e.getMessage() + "); build it again");
    } catch (IOException e) {
      throw Mistakes.unreadable(file, e);
    }
  }

  /**
   * A jar with its dependencies inside also holds the API, of which there must be only one copy.
   */
  private static boolean belongsToModel(String path) {
    return !path.equalsIgnoreCase(JarFile.MANIFEST_NAME)
        && !path.endsWith("module-info.class")
        && !path.startsWith("org/weftsim/model/")
        && !path.startsWith("org/weftsim/engine/");
  }

  /** Returns a file's name without its extension. */
  static String stem(Path file) {
    return String.valueOf(file.getFileName()).replaceFirst("(?<=.)\\.[^.]*$", "");
  }

  /** Returns what reports call the model. */
  public String name() {
    return name;
  }

  /** Installs a copy, whose statics no other run has touched. The caller uninstalls it. */
  public Bundle install(BundleContext context) throws BundleException {
    return context.installBundle("model:" + System.nanoTime(), new ByteArrayInputStream(bytes));
  }
}
