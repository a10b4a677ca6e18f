package org.weftsim.benchmark;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * An ordinary model with its settings, and what the release gave for it.
 *
 * @param model a source file beside {@code workloads/cases.json}, or the name of a bundled model
 * @param set the parameters that differ from the model's defaults
 * @param edits texts to replace in the source, which must leave its results as they are
 */
record Case(
    String name,
    String model,
    Map<String, String> set,
    double until,
    String digest,
    String checksum,
    @Nullable Map<String, String> edits) {
  private static final String SOURCES = "benchmark/src/main/resources/workloads/";

  static List<Case> all() throws IOException {
    try (InputStream in = Case.class.getResourceAsStream("/workloads/cases.json")) {
      return List.of(new ObjectMapper().readValue(in, Case[].class));
    }
  }

  /** Returns the arguments of {@code weft run}, with the end time multiplied by the scale. */
  String arguments(double scale) throws IOException {
    List<String> words = new ArrayList<>();
    words.add(model.endsWith(".java") ? source().toString() : model);
    set.forEach((parameter, value) -> words.add("--set=" + parameter + "=" + value));
    words.add("--until=" + until * scale);
    return String.join(" ", words);
  }

  private Path source() throws IOException {
    Path original = Path.of(SOURCES, model);
    if (edits == null) {
      return original;
    }
    String text = Files.readString(original);
    for (Map.Entry<String, String> edit : edits.entrySet()) {
      text = text.replace(edit.getKey(), edit.getValue());
    }
    Path folder = Files.createDirectories(Path.of("benchmark/target/edited", name));
    return Files.writeString(folder.resolve(model), text);
  }
}
