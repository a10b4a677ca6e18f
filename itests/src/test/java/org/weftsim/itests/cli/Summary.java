package org.weftsim.itests.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** The {@code summary.csv} of an experiment with no sweep. */
record Summary(List<String> lines) {
  static Summary in(Path experiment) throws IOException {
    List<String> lines = Files.readAllLines(experiment.resolve("summary.csv"));
    assertThat(lines.getFirst()).isEqualTo("result,n,mean,deviation,low,high");
    return new Summary(lines);
  }

  /** Asserts that an interval holds a value, and reaches no further than a share of it. */
  void assertHolds(String result, double value, double share) {
    String[] row =
        lines.stream()
            .filter(line -> line.startsWith(result + ","))
            .findFirst()
            .orElseThrow()
            .split(",", -1);
    double low = Double.parseDouble(row[4]);
    double high = Double.parseDouble(row[5]);
    assertThat(value).as(result).isBetween(low, high);
    assertThat((high - low) / 2).as(result).isLessThan(share * value);
  }
}
