package org.weftsim.itests.harness;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** One of the cases in {@code examples/cases.json}: a model, its settings and the right answer. */
public final class Example {
  private static final JsonNode CASES = readCases();

  private final JsonNode spec;

  private Example(JsonNode spec) {
    this.spec = spec;
  }

  /** Returns the names of all cases. */
  public static List<String> names() {
    return CASES.properties().stream().map(Map.Entry::getKey).toList();
  }

  /** Returns a case. */
  public static Example named(String name) {
    return new Example(CASES.required(name));
  }

  /** Returns a new trial with the case's model, parameters and end time. */
  public Trial trial() {
    Trial trial = CompiledModel.ofResource("examples/" + spec.get("model").asText()).trial();
    spec.path("set").properties().forEach(set -> trial.set(set.getKey(), set.getValue().asText()));
    return trial.until(spec.get("until").asDouble());
  }

  /** Returns the words that follow {@code run} for it, given the folder of the models. */
  public String words(Path examples) {
    StringBuilder words =
        new StringBuilder(
            "'" + examples.resolve(spec.get("model").asText()) + "' --until " + spec.get("until"));
    spec.path("set")
        .properties()
        .forEach(set -> words.append(" --set " + set.getKey() + "=" + set.getValue()));
    return words.toString();
  }

  /** Fails the test unless a command gave the right answer, given its JSON and its stdout. */
  public void assertRight(JsonNode outcome, String out) {
    JsonNode expected = spec.get("expect");
    assertThat(outcome.get("events")).isEqualTo(expected.get("events"));
    assertThat(outcome.at("/end/reason")).isEqualTo(expected.get("reason"));
    assertThat(outcome.get("results")).isEqualTo(expected.get("results"));
    String printed =
        out.lines()
            .limit(spec.at("/output/lines").asLong())
            .map(line -> line + "\n")
            .collect(Collectors.joining());
    assertThat(sha256(printed)).isEqualTo(spec.at("/output/sha256").asText());
  }

  /** Fails the test unless a run gave the right answer. */
  public void assertRight(Result result) {
    JsonNode expected = spec.get("expect");
    Map<String, Object> results = new LinkedHashMap<>();
    expected
        .get("results")
        .properties()
        .forEach(entry -> results.put(entry.getKey(), value(entry.getValue())));
    assertThat(result.outcome().events()).isEqualTo(expected.get("events").asLong());
    assertThat(result.outcome().reason().name())
        .isEqualToIgnoringCase(expected.get("reason").asText());
    assertThat(result.outcome().results()).containsExactlyEntriesOf(results);
    assertThat(sha256(result.out())).isEqualTo(spec.get("output").get("sha256").asText());
  }

  private static Object value(JsonNode node) {
    if (node.isIntegralNumber()) {
      return node.asLong();
    }
    return node.isNumber() ? node.asDouble() : node.asText();
  }

  private static String sha256(String text) {
    try {
      return HexFormat.of()
          .formatHex(MessageDigest.getInstance("SHA-256").digest(text.getBytes(UTF_8)));
    } catch (NoSuchAlgorithmException e) {
      throw new AssertionError(e);
    }
  }

  private static JsonNode readCases() {
    try {
      return new ObjectMapper().readTree(CompiledModel.resource("examples/cases.json"));
    } catch (JsonProcessingException e) {
      throw new AssertionError(e);
    }
  }
}
