package org.weftsim.itests.state;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.weftsim.itests.harness.CompiledModel;

/** The models that are made of the rig and a class {@code Subject}. */
final class Subjects {
  private static final String FOLDER = "/state/";
  private static final String RIG = "Rig.java";

  private Subjects() {}

  /** Returns the names of the subjects among the resources. */
  static List<String> names() throws IOException {
    try (Stream<Path> files = Files.list(pathOf(FOLDER))) {
      return files
          .map(file -> file.getFileName().toString())
          .filter(name -> !name.equals(RIG))
          .sorted()
          .toList();
    }
  }

  /** Returns the names of those whose LPs touch neither each other nor a global. */
  static List<String> localNames() throws IOException {
    return names().stream().filter(name -> !name.startsWith("shared-")).toList();
  }

  static CompiledModel named(String name) {
    return of(read(FOLDER + name));
  }

  static CompiledModel of(String subject) {
    return CompiledModel.ofSource(rigged(subject));
  }

  /** Returns the source of the whole model. */
  static String rigged(String subject) {
    return read(FOLDER + RIG) + subject;
  }

  /** Returns the text of a resource. */
  static String read(String name) {
    try {
      return Files.readString(pathOf(name), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Path pathOf(String resource) {
    try {
      return Path.of(Subjects.class.getResource(resource).toURI());
    } catch (URISyntaxException e) {
      throw new AssertionError(e);
    }
  }
}
