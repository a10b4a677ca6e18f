package org.weftsim.command.run;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.weftsim.experiment.Fingerprint;
import org.weftsim.run.ParameterText;
import org.weftsim.run.Program;

/**
 * The files that a model's parameters name, as strings or paths, which are the inputs that Weft can
 * know of. Each is read once, so a run keeps its place in the journal whatever happens to the file
 * meanwhile.
 */
final class NamedFiles {
  private static final String LIST = "List<";

  private final List<String> names;
  private final List<Program.Parameter> texts;
  private final Map<String, String> byValue = new HashMap<>();

  NamedFiles(List<Program.Parameter> parameters) {
    names = parameters.stream().map(Program.Parameter::name).toList();
    texts =
        parameters.stream()
            .filter(parameter -> parameter.type().matches("(List<)*(String|Path)>*"))
            .toList();
  }

  /** Returns the names of all the model's parameters. */
  List<String> parameterNames() {
    return names;
  }

  /** Returns a text that changes with the files that these values, or else the defaults, name. */
  String fingerprint(Map<String, String> values) {
    StringBuilder all = new StringBuilder();
    for (Program.Parameter parameter : texts) {
      String value = values.getOrDefault(parameter.name(), parameter.initial());
      String content = contents(parameter.type(), value);
      if (!content.isEmpty()) {
        all.append(' ').append(parameter.name()).append('=').append(content);
      }
    }
    return all.toString();
  }

  private String contents(String type, String value) {
    if (!type.startsWith(LIST)) {
      return byValue.computeIfAbsent(value, NamedFiles::contentOf);
    }
    try {
      return ParameterText.items(value).stream()
          .map(item -> contents(type.substring(LIST.length()), item))
          .collect(Collectors.joining(","));
    } catch (IllegalArgumentException refusedByTheRunToo) {
      return "";
    }
  }

  private static String contentOf(String value) {
    try {
      Path file = Path.of(value);
      // Reading a pipe would take its content from the model.
      if (!Files.isRegularFile(file)) {
        return "";
      }
      try (InputStream in = Files.newInputStream(file)) {
        return Fingerprint.of(in);
      }
    } catch (InvalidPathException | IOException unreadableForTheModelToo) {
      return "";
    }
  }
}
