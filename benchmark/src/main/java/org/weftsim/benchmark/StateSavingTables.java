package org.weftsim.benchmark;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The tables about logs and plugins. */
record StateSavingTables(int rounds, double scale) {
  private static final List<String> CHECKPOINTS = List.of("full", "incremental");
  private static final int FIGURES = 4;
  private static final int LOG_KB = 3;

  /** Prints what full and incremental logs cost, by the size of the state and the share written. */
  void memory() throws IOException, InterruptedException {
    header(
        "KB",
        "Touched",
        "Logs",
        "Event, us",
        "Checkpoint, us",
        "Restore, us",
        "Log, KB",
        "Log bytes over full");
    for (int kb : new int[] {10, 100, 1000}) {
      for (int percent = 20; percent <= 80; percent += 20) {
        double[][][] figures = probeMemory(kb, percent / 100.0);
        for (int kind = 0; kind < figures.length; kind++) {
          double[][] own = figures[kind];
          row(
              kb,
              percent + "%",
              CHECKPOINTS.get(kind),
              spread(own[0]),
              spread(own[1]),
              spread(own[2]),
              spread(own[LOG_KB]),
              Spread.of(
                  IntStream.range(0, rounds)
                      .mapToDouble(round -> own[LOG_KB][round] / figures[0][LOG_KB][round])));
        }
      }
    }
  }

  /** Prints how the defaults, which tune themselves, compare with each fixed choice. */
  void auto() throws IOException, InterruptedException {
    header("Model", "Checkpoint and saving", "Million events a second", "auto over this");
    race("phold", 20_000);
    race("pcs", 100);
    race("memory", 20_000);
  }

  /** Prints the time from asking for a swap until it is done. The run stands still for less. */
  void swap() throws IOException, InterruptedException {
    header("Role swapped in pcs", "Milliseconds");
    for (String line : probe(SwapProbe.class, 4 * rounds, 60 * scale).lines().toList()) {
      String[] words = line.split(" ", -1);
      row(words[0], Spread.of(Stream.of(words).skip(1).mapToDouble(Double::parseDouble)));
    }
  }

  /** Returns the figures by kind of log, figure and round. The kinds take turns. */
  private double[][][] probeMemory(int kb, double touch) throws IOException, InterruptedException {
    double[][][] figures = new double[CHECKPOINTS.size()][FIGURES][rounds];
    Set<String> checksums = new HashSet<>();
    for (int turn = 0; turn < rounds * figures.length; turn++) {
      int kind = turn % figures.length;
      String[] words =
          probe(MemoryProbe.class, kb, touch, CHECKPOINTS.get(kind), 1e6 / kb * scale)
              .strip()
              .split(" ", -1);
      for (int figure = 0; figure < FIGURES; figure++) {
        figures[kind][figure][turn / figures.length] = Double.parseDouble(words[figure]);
      }
      checksums.add(words[FIGURES]);
    }
    if (checksums.size() > 1) {
      throw new IOException("memory with kb=" + kb + " gave the checksums " + checksums);
    }
    return figures;
  }

  private void race(String model, double until) throws IOException, InterruptedException {
    List<Contender> contenders = new ArrayList<>(List.of(contender(model, until, "auto", "auto")));
    for (String checkpoint : CHECKPOINTS) {
      contenders.add(contender(model, until, checkpoint, "sparse"));
      contenders.add(contender(model, until, checkpoint, "forced"));
    }
    List<Race.Standing> standings = new Race(contenders).run(rounds);
    Race.Standing best =
        Collections.max(
            standings.subList(1, standings.size()),
            Comparator.comparingDouble(each -> each.ratio().median()));
    for (Race.Standing standing : standings) {
      Spread ratio = standing.ratio();
      row(
          model,
          standing.name() + (standing.equals(best) ? " (best fixed)" : ""),
          standing.rate(),
          new Spread(1 / ratio.median(), 1 / ratio.most(), 1 / ratio.least()));
    }
  }

  private Contender contender(String model, double until, String checkpoint, String saving) {
    return Contender.weft(
        checkpoint + ", " + saving,
        List.of(
            "./weft",
            "run",
            model,
            "--workers=2",
            "--until=" + until * scale,
            "--checkpoint=" + checkpoint,
            "--saving=" + saving));
  }

  /** Runs a probe with the flags that every run of Weft has. */
  static String probe(Class<?> main, Object... arguments) throws IOException, InterruptedException {
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "@launch/src/dist/conf/jvm.options",
                "@launch/src/dist/conf/linux.options",
                "@launch/target/jit.options",
                "-Dslf4j.internal.verbosity=ERROR",
                "-cp",
                System.getProperty("java.class.path"),
                main.getName()));
    Stream.of(arguments).map(Object::toString).forEach(command::add);
    return Contender.outputOf(command);
  }

  /** A short run may see no rollback, and so time no restore. */
  private static Object spread(double[] values) {
    double[] seen = DoubleStream.of(values).filter(Double::isFinite).toArray();
    return seen.length == 0 ? "none" : Spread.of(DoubleStream.of(seen));
  }

  private static void header(Object... titles) {
    row(titles);
    row(Collections.nCopies(titles.length, "---").toArray());
  }

  private static void row(Object... cells) {
    System.out.println(
        Stream.of(cells).map(Object::toString).collect(Collectors.joining(" | ", "| ", " |")));
  }
}
