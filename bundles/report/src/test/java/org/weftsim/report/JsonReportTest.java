package org.weftsim.report;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.weftsim.model.Snapshot;
import org.weftsim.run.Outcome;

class JsonReportTest {
  @ParameterizedTest
  @ValueSource(strings = {"12", "null", "\", \"events\": 0", "a\\b\n\0", "Zoë 🧵", "half \ud83e"})
  void textStaysText(String text) throws IOException {
    assertThat(written(Map.of("x", text)).at("/results/x").textValue()).isEqualTo(text);
  }

  @Test
  void numbersKeepEveryBit() throws IOException {
    JsonNode results =
        written(Map.of("whole", Long.MIN_VALUE + 1, "real", 0.1 + 0.2)).get("results");

    assertThat(results.get("whole").longValue()).isEqualTo(Long.MIN_VALUE + 1);
    assertThat(results.get("real").doubleValue()).isEqualTo(0.1 + 0.2);
  }

  @ParameterizedTest
  @ValueSource(strings = {"NaN", "Infinity", "-Infinity"})
  void whatJsonHasNoNumberForIsWrittenAsText(String value) throws IOException {
    assertThat(written(Map.of("x", Double.valueOf(value))).at("/results/x").textValue())
        .isEqualTo(value);
  }

  @Test
  void aStatisticIsAnObjectWithItsFiguresAndData() throws IOException {
    Snapshot.Summary one = new Snapshot.Summary(1, 1.5, Double.NaN, 1.5, 1.5);
    Snapshot bins = new Snapshot.Bins(one, List.of(0.0, 1.0, 2.0), List.of(0L, 1L), 0, 0);
    Snapshot series = new Snapshot.Series(List.of(3.0), List.of(4.0));
    JsonNode results = written(Map.of("t", one, "h", bins, "s", series)).get("results");

    assertThat(results.get("t").toString().replace('"', '\''))
        .isEqualTo("{'kind':'tally','count':1,'mean':1.5,'deviation':'NaN','min':1.5,'max':1.5}");
    assertThat(results.at("/h/p50").doubleValue()).isEqualTo(1.5);
    assertThat(results.at("/h/counts").toString()).isEqualTo("[0,1]");
    assertThat(results.at("/s/times").toString()).isEqualTo("[3.0]");
  }

  @Test
  void aSeriesThatSettlesHasASuggestedWarmUp() throws IOException {
    List<Double> times = IntStream.range(0, 60).asDoubleStream().boxed().toList();
    Snapshot settles =
        new Snapshot.Series(times, times.stream().map(time -> Math.min(time, 10)).toList());
    JsonNode json = written(Map.of("settles", settles, "grows", new Snapshot.Series(times, times)));

    assertThat(json.get("warmUps").toString()).isEqualTo("{\"settles\":10.0}");
  }

  @Test
  void theDigestHas16DigitsAndEveryStatIsThere() throws IOException {
    JsonNode json = written(Map.of());

    assertThat(json.get("digest").textValue()).isEqualTo("00000000000000ab");
    assertThat(json.at("/stats/ranks").intValue()).isEqualTo(1);
    assertThat(json.get("stats").fieldNames())
        .toIterable()
        .contains(
            "workers",
            "rollbacks",
            "undoneEvents",
            "checkpoints",
            "checkpointBytes",
            "swaps",
            "rendezvous",
            "groups",
            "globalVersions",
            "leases",
            "peakBytes");
  }

  private static JsonNode written(Map<String, Object> results) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    JsonReport.write(
        "m",
        new Outcome(1, 0xab, 2, 2, Outcome.Reason.DRAINED, results, 3, Outcome.Stats.onHeap(1)),
        out);
    return new ObjectMapper().readTree(out.toByteArray());
  }
}
