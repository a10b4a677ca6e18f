package org.weftsim.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** One experiment on one core and on all, timed as a whole process. */
final class ExperimentRace {
  private static final Path OUT = Path.of("benchmark/target/experiment");
  private static final int EVENTS_COLUMN = 2;

  private ExperimentRace() {}

  static Race of(double scale) {
    String command =
        "./weft experiment itests/src/test/resources/study/Jackson.java --replications=40 --fresh"
            + " --out=%s --until=%s".formatted(OUT, 20_000 * scale);
    return new Race(
        List.of(
            new Contender("--jobs=1", () -> time(command + " --jobs=1")),
            new Contender("default flags", () -> time(command))));
  }

  private static Sample time(String command) throws IOException, InterruptedException {
    long began = System.nanoTime();
    Contender.outputOf(List.of(command.split(" ")));
    double seconds = (System.nanoTime() - began) / 1e9;
    List<String> rows = Files.readAllLines(OUT.resolve("runs.csv"));
    long events =
        rows.stream()
            .skip(1)
            .mapToLong(row -> Long.parseLong(row.split(",", -1)[EVENTS_COLUMN]))
            .sum();
    return new Sample(events, Integer.toHexString(rows.hashCode()), seconds);
  }
}
