package org.weftsim.benchmark;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * An ordinary model with its settings, and what the release gave for it.
 *
 * @param model a source file beside {@code workloads/cases.json}, or the name of a bundled model
 * @param set the parameters that differ from the model's defaults
 */
record Case(
    String name,
    String model,
    Map<String, String> set,
    double until,
    String digest,
    String checksum) {
  private static final String SOURCES = "benchmark/src/main/resources/workloads/";

  static List<Case> all() throws IOException {
    try (InputStream in = Case.class.getResourceAsStream("/workloads/cases.json")) {
      return List.of(new ObjectMapper().readValue(in, Case[].class));
    }
  }

  /** Returns the arguments of {@code weft run}, with the end time multiplied by the scale. */
  String arguments(double scale) {
    List<String> words = new ArrayList<>();
    words.add(model.endsWith(".java") ? SOURCES + model : model);
    set.forEach((parameter, value) -> words.add("--set=" + parameter + "=" + value));
    words.add("--until=" + until * scale);
    return String.join(" ", words);
  }
}
