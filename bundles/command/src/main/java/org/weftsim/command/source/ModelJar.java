package org.weftsim.command.source;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.jar.Attributes;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.zip.Deflater;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.osgi.framework.Constants;
import org.weftsim.command.input.Mistakes;
import org.weftsim.weaver.LinkedClasses;

/** A model's classes as a bundle in memory, from which each run installs a copy of its own. */
public final class ModelJar {
  /** The framework takes two bundles with one location for the same. */
  private static final AtomicLong COPIES = new AtomicLong(System.nanoTime());

  private final String name;
  private final byte[] bytes;

  private ModelJar(String name, byte[] bytes) {
    this.name = name;
    this.bytes = bytes;
  }

  /** Wraps class files, given by their paths in the jar. */
  static ModelJar of(String name, Map<String, byte[]> classes, Libraries libraries) {
    return new ModelJar(name, pack(new Manifest(), classes, libraries));
  }

  /** Reads a jar. A bundle keeps its headers, and any other jar is given some. */
  static ModelJar read(String name, Path file, Libraries libraries) {
    JarFiles jar = JarFiles.read(file);
    if (jar.files().keySet().stream().noneMatch(path -> path.endsWith(".class"))) {
      throw Mistakes.usage(file + " holds no classes; give a jar of compiled classes, or sources");
    }
    libraries.follow(file, jar.manifest());
    return new ModelJar(name, pack(jar.manifest(), jar.files(), libraries));
  }

  /** Returns the model whose {@link #bytes} these are. */
  public static ModelJar restored(String name, byte[] bytes) {
    return new ModelJar(name, bytes.clone());
  }

  /**
   * Returns the bundle, with its libraries and its linked classes. The same inputs give the same
   * bytes.
   */
  public byte[] bytes() {
    return bytes.clone();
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
    return context.installBundle(
        "model:" + COPIES.incrementAndGet(), new ByteArrayInputStream(bytes));
  }

  private static byte[] pack(Manifest manifest, Map<String, byte[]> own, Libraries libraries) {
    Attributes headers = manifest.getMainAttributes();
    headers.putValue("Manifest-Version", "1.0");
    if (headers.getValue(Constants.BUNDLE_SYMBOLICNAME) == null) {
      headers.putValue(Constants.BUNDLE_MANIFESTVERSION, "2");
      headers.putValue(Constants.BUNDLE_SYMBOLICNAME, "org.weftsim.user.model");
      headers.putValue(Constants.IMPORT_PACKAGE, "org.weftsim.model");
      // As on a class path, the model sees the JDK's javax packages without naming them.
      headers.putValue(Constants.DYNAMICIMPORT_PACKAGE, "*");
    }
    Map<String, byte[]> files = new TreeMap<>(own);
    libraries.embed(headers, files);
    link(files);
    ByteArrayOutputStream buffer = new ByteArrayOutputStream();
    try (JarOutputStream jar = new JarOutputStream(buffer)) {
      jar.setLevel(Deflater.NO_COMPRESSION);
      jar.putNextEntry(undated(JarFile.MANIFEST_NAME));
      manifest.write(jar);
      for (Map.Entry<String, byte[]> file : files.entrySet()) {
        jar.putNextEntry(undated(file.getKey()));
        jar.write(file.getValue());
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return buffer.toByteArray();
  }

  /** With its own copies, a saved run does not depend on the fields of a later release's. */
  private static void link(Map<String, byte[]> files) {
    List<byte[]> classes = new ArrayList<>();
    for (Map.Entry<String, byte[]> file : files.entrySet()) {
      if (JarFiles.isClass(file.getKey())) {
        classes.add(file.getValue());
      }
    }
    for (Map.Entry<String, byte[]> linked : LinkedClasses.neededBy(classes).entrySet()) {
      files.put(linked.getKey() + ".class", linked.getValue());
    }
  }

  private static JarEntry undated(String path) {
    JarEntry entry = new JarEntry(path);
    entry.setTimeLocal(LocalDateTime.of(2000, 1, 1, 0, 0));
    return entry;
  }
}
