package org.weftsim.benchmark;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Sweeps models from one worker to all cores, against {@code --plain}. */
record Scaling(int rounds, CaseTable.Launcher launcher, PrintStream out) {
  /** Returns the arguments of each workload and of each paper's model, by name. */
  static Map<String, String> models(double scale) throws IOException {
    Map<String, String> models = new LinkedHashMap<>();
    for (Case each : Case.all()) {
      if (each.edits() == null) {
        models.put(each.name(), each.arguments(scale));
      }
    }
    models.put("phold", "phold --set=lps=65536 --until=" + 200 * scale);
    models.put("pcs", "pcs --until=" + 120 * scale);
    models.put("memory", "memory --until=" + 20_000 * scale);
    return models;
  }

  /** Returns the powers of two below a number of cores, and that number. */
  static List<Integer> workersUpTo(int cores) {
    return IntStream.concat(IntStream.iterate(1, n -> n < cores, n -> 2 * n), IntStream.of(cores))
        .boxed()
        .toList();
  }

  /** Prints the table, and writes it and its plot to a folder. */
  void sweep(Map<String, String> models, int cores, Path folder)
      throws IOException, InterruptedException {
    List<Integer> workers = workersUpTo(cores);
    List<String> flags =
        Stream.concat(Stream.of("--plain", ""), workers.stream().map(n -> "--workers=" + n))
            .toList();
    List<String> lines = new ArrayList<>();
    out.println("Speed over --plain:");
    print(lines, "Model", flags.stream().skip(1).map(each -> BuildVariant.own(each).name()));
    print(lines, "---", flags.stream().skip(1).map(_ -> "---"));
    Map<String, List<Spread>> curves = new LinkedHashMap<>();
    for (Map.Entry<String, String> model : models.entrySet()) {
      List<Spread> ratios =
          new Race(flags.stream().map(each -> contender(model.getValue(), each)).toList())
              .run(rounds).stream().skip(1).map(Race.Standing::ratio).toList();
      print(lines, model.getKey(), ratios.stream().map(Spread::toString));
      curves.put(model.getKey(), ratios.subList(1, ratios.size()));
    }
    Files.createDirectories(folder);
    Path table = Files.write(folder.resolve("scaling.md"), lines);
    Path plot = Files.writeString(folder.resolve("scaling.svg"), ScalingPlot.of(workers, curves));
    out.printf("%nWrote %s and %s%n", table, plot);
  }

  private Contender contender(String arguments, String flags) {
    BuildVariant variant = BuildVariant.own(flags);
    return new Contender(
        variant.name(),
        () -> {
          JsonNode outcome = launcher.run(variant.command(arguments));
          return CaseTable.sampleOf(outcome);
        });
  }

  private void print(List<String> lines, String name, Stream<String> cells) {
    lines.add(cells.collect(Collectors.joining(" | ", "| " + name + " | ", " |")));
    out.println(lines.getLast());
  }
}
