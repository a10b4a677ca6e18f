package org.weftsim.itests.models;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.weftsim.itests.harness.CompiledModel;
import org.weftsim.itests.harness.Result;
import org.weftsim.itests.harness.Trial;
import org.weftsim.itests.kernel.Engines;

/** Runs the start of each case of {@code scripts/benchmark workloads}. */
@Timeout(120)
class WorkloadsTest {
  private static final Path WORKLOADS = Path.of("../benchmark/src/main/resources/workloads");

  static Stream<Named<JsonNode>> cases() throws IOException {
    return new ObjectMapper()
        .readTree(WORKLOADS.resolve("cases.json").toFile())
        .valueStream()
        .map(spec -> Named.of(spec.required("name").asText(), spec));
  }

  @ParameterizedTest
  @MethodSource("cases")
  void twoWorkersGiveThePlainResults(JsonNode spec) throws IOException {
    Result result = Engines.sameAsPlain(smallTrial(spec).workers(2), Engines.parallel());

    assertThat(result.outcome().events()).isGreaterThan(500);
    assertThat(result.outcome().results()).containsKey("checksum");
  }

  private static String source(String model, JsonNode edits) throws IOException {
    String source = Files.readString(WORKLOADS.resolve(model));
    for (Map.Entry<String, JsonNode> edit : edits.properties()) {
      assertThat(source).contains(edit.getKey());
      source = source.replace(edit.getKey(), edit.getValue().asText());
    }
    return source;
  }

  private static Trial smallTrial(JsonNode spec) throws IOException {
    String model = spec.required("model").asText();
    Trial trial =
        model.endsWith(".java")
            ? CompiledModel.ofSource(source(model, spec.path("edits"))).trial()
            : CompiledModel.bundled(model).trial();
    spec.required("set")
        .properties()
        .forEach(set -> trial.set(set.getKey(), set.getValue().asText()));
    double until = spec.required("until").asDouble();
    return switch (model) {
      case "Epidemic.java" -> trial.set("people", 4000).until(until / 10);
      case "Gossip.java" -> trial.set("nodes", 50).until(until / 30);
      case "Kinds.java" -> trial.set("lps", 16).until(until / 500);
      case "Fab.java" -> trial.set("bays", 4).until(until / 200);
      case "FatTree.java" -> trial.set("k", 4).until(until / 100);
      case "datagrid" -> trial.set("nodes", 8).set("items", 500).until(until / 10);
      default -> trial.until(until / 300);
    };
  }
}
