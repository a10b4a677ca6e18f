package org.weftsim.benchmark;

import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;

/** Measures {@code glp} against {@code cs}, and load sharing against none, on two workers. */
record GroupTables(int rounds, double scale) {
  private static final String MODELS = "itests/src/test/resources/";

  private String bank() {
    return MODELS + "examples/Bank.java --set=stride=77 --until=" + 1_000_000 * scale;
  }

  private String robots() {
    return "robots --set=cells=900 --set=robots=100 --until=" + 10_000 * scale;
  }

  void groups() throws IOException, InterruptedException {
    header();
    for (String model :
        List.of(
            bank(),
            robots(),
            "datagrid --until=" + 1000 * scale,
            "phold --until=" + 20_000 * scale,
            "pcs --until=" + 60 * scale,
            "pcs --set=peek=0.1 --until=" + 60 * scale,
            "memory")) {
      print(model + " --workers=2", "--sync=cs", "--sync=glp");
    }
  }

  void threshold() throws IOException, InterruptedException {
    header();
    for (String model : List.of(bank(), robots())) {
      print(
          model + " --workers=2",
          Stream.concat(
                  Stream.of("--sync=cs"),
                  Stream.of(1, 4, 16, 64, 256, 1024).map(count -> "--tune=glp.dependency=" + count))
              .toArray(String[]::new));
    }
  }

  void shift() throws IOException, InterruptedException {
    header();
    print(
        MODELS + "kernel/Shift.java --set=spell=1000 --until=" + 8000 * scale,
        "--plain",
        "--workers=2",
        "--sync=cs",
        "--sync=cs --tune=cs.share=0");
  }

  private void print(String run, String... flags) throws IOException, InterruptedException {
    for (Race.Standing standing : Race.ofFlags(run, flags).run(rounds)) {
      row(run.replace(MODELS, ""), standing.name(), standing.rate(), standing.ratio());
    }
  }

  private static void header() {
    row("Run", "Flags", "Million events a second", "Ratio to the first");
    row("---", "---", "---", "---");
  }

  private static void row(Object run, Object flags, Object rate, Object ratio) {
    System.out.printf("| %s | %-28s | %-23s | %-19s |%n", run, flags, rate, ratio);
  }
}
