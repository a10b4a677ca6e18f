package org.weftsim.command.run;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.weftsim.command.input.Assignments;
import org.weftsim.command.input.ParameterFile;
import picocli.CommandLine.Option;

/** The options that give a model its parameters and libraries, as a picocli mixin. */
final class ModelOptions {
  @Option(
      names = "--set",
      paramLabel = "NAME=VALUE",
      description = "Set a parameter of the model; repeatable.")
  List<String> set = new ArrayList<>();

  @Option(
      names = "--params",
      paramLabel = "FILE",
      description = "Set parameters from a properties file; --set wins.")
  List<Path> params = new ArrayList<>();

  @Option(
      names = "--lib",
      paramLabel = "JAR",
      description = "A library that the model uses, or a folder of them; repeatable.")
  List<Path> lib = new ArrayList<>();

  /** What each file held. One may be a pipe, which cannot be read again. */
  private final Map<Path, Map<String, String>> files = new LinkedHashMap<>();

  /**
   * Reads the files, and returns all values by the names as typed. The later go last, so they also
   * win over another spelling of their name.
   */
  Map<String, String> readParameters(Consumer<String> warnings) {
    LinkedHashMap<String, String> values = new LinkedHashMap<>();
    for (Path file : params) {
      Map<String, String> read = ParameterFile.read(file, warnings);
      if (read.isEmpty()) {
        warnings.accept("weft: " + file + " sets no parameter");
      }
      files.put(file, read);
      read.forEach(values::putLast);
    }
    Assignments.read("--set", set).forEach(values::putLast);
    return values;
  }

  /** Fails if a file that has been read gives two values to one of the model's parameters. */
  void checkSpellings(Supplier<List<String>> names) {
    files.forEach((file, values) -> ParameterFile.checkSpellings(file, values, names));
  }
}
