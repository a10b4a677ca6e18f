package org.weftsim.benchmark;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** Measures shared state: against messages, against the plain engine, and by its share. */
record CrossStateTables(int rounds, double scale) {
  private static final long MOVES = 300_000;
  private static final long MILLION = 1_000_000;
  private static final String IN_PARALLEL = "--workers=2";

  void robots() throws IOException, InterruptedException {
    header("Robots", "Speed over messages");
    for (int robots : new int[] {100, 500, 1000}) {
      styles(robots, "robots", "--set=robots=" + robots, "--until=" + scale * MOVES / robots);
    }
  }

  void datagrid() throws IOException, InterruptedException {
    header("Nodes", "Speed over messages");
    styles(256, "datagrid", "--set=nodes=256", "--until=" + scale * 1000);
  }

  /** Peeking draws random numbers, so each share is another run, and only the rates compare. */
  void peek() throws IOException, InterruptedException {
    List<Contender> contenders = new ArrayList<>();
    for (String share : List.of("0", "0.01", "0.05", "0.1")) {
      Contender.Trial run =
          weft("pcs", "--set=peek=" + share, "--until=" + scale * 60, IN_PARALLEL);
      contenders.add(
          new Contender(
              "peek=" + share,
              () -> {
                Sample sample = run.run();
                return new Sample(MILLION, "", MILLION / sample.rate());
              }));
    }
    header("Model", "Rate over peek=0");
    print("pcs", contenders);
  }

  void totals() throws IOException, InterruptedException {
    List<Contender> contenders = new ArrayList<>();
    for (String place : List.of("local", "static", "central")) {
      String arguments =
          "pcs --set=cells=64 --set=utilisation=0.15 --set=totals=%s --until=%s %s"
              .formatted(place, scale * 3000, IN_PARALLEL);
      contenders.add(whole(place, weft(arguments.split(" "))));
    }
    header("Model", "Speed over local");
    print("pcs", contenders);
  }

  private void styles(int size, String model, String setting, String until)
      throws IOException, InterruptedException {
    String messages = "--set=style=messages";
    String inPlace = "--set=style=inplace";
    print(
        size,
        List.of(
            whole("messages", weft(model, setting, until, messages)),
            whole("messages, 2 workers", weft(model, setting, until, messages, IN_PARALLEL)),
            whole("in place", weft(model, setting, until, inPlace)),
            whole("in place, 2 workers", weft(model, setting, until, inPlace, IN_PARALLEL)),
            whole("in place, --plain", weft(model, setting, until, inPlace, "--plain"))));
  }

  /** The styles do the same work in different numbers of events, so a whole run counts as one. */
  static Contender whole(String name, Contender.Trial run) {
    return new Contender(
        name,
        () -> {
          Sample sample = run.run();
          return new Sample(1, sample.checksum(), sample.seconds());
        });
  }

  private static Contender.Trial weft(String... arguments) {
    List<String> command = new ArrayList<>(List.of("./weft", "run"));
    command.addAll(List.of(arguments));
    return Contender.weft(arguments[0], command).trial();
  }

  private void print(Object workload, List<Contender> contenders)
      throws IOException, InterruptedException {
    for (Race.Standing standing : new Race(contenders).run(rounds)) {
      row(workload, standing.name(), standing.ratio());
    }
  }

  private static void header(String workload, String ratio) {
    row(workload, "Contender", ratio);
    row("---", "---", "---");
  }

  private static void row(Object workload, Object contender, Object ratio) {
    System.out.printf("| %-6s | %-19s | %-22s |%n", workload, contender, ratio);
  }
}
