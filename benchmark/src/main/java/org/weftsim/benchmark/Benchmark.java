package org.weftsim.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The command behind {@code scripts/benchmark}. It runs in the root of a checkout. */
@Command(
    name = "scripts/benchmark",
    description = "Runs Weft and its peers in turns, and prints median ratios with their ranges.")
public final class Benchmark implements Callable<Integer> {
  private static final String PHOLD = "itests/src/test/resources/examples/Phold.java";
  private static final String HOPS = "itests/src/test/resources/kernel/Hops.java";
  private static final String YARDSTICK = "benchmark/target/phold";

  private static final String LONELY_CELLS = "pcs --set=handoffs=false --set=cells=512 --until=";

  enum Workload {
    A,
    B,
    C,
    PCS,
    STICKY,
    MEMORY,
    AUTO,
    SWAP,
    SAVE,
    ROBOTS,
    DATAGRID,
    HEAT,
    VIEWS,
    PEEK,
    TOTALS,
    GROUPS,
    THRESHOLD,
    SHIFT,
    SHAPES,
    BREWERY,
    HOLDS,
    MILLION,
    START,
    EXPERIMENT,
    TRAFFIC,
    SCALING,
    PROJECTION,
    RANKS,
    LEASES,
    FRAMES,
    PAPERS
  }

  /** The names that the help lists. */
  static final class WorkloadNames implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return Stream.concat(
              Stream.of(Workload.values()).map(Workload::name), Stream.of(Selection.ALL_CASES))
          .iterator();
    }
  }

  @Parameters(
      paramLabel = "WORKLOAD",
      completionCandidates = WorkloadNames.class,
      description = {
        "Some of ${COMPLETION-CANDIDATES} (default: all).",
        "'workloads' races ordinary models against --plain. To race only some of its cases, give"
            + " the start of their names: fattree, gossip, fab, epidemic, kinds, kinds-map, grain,"
            + " grain-light, robots-default or datagrid-default, for example."
      })
  List<String> names = List.of();

  @Option(
      names = "--rounds",
      paramLabel = "N",
      description = "Runs of each contender (default: 5).")
  int rounds = 5;

  @Option(
      names = "--scale",
      paramLabel = "X",
      description = "Multiplies each end time (default: 1).")
  double scale = 1;

  @Option(
      names = "--flags",
      paramLabel = "FLAGS",
      description =
          "Adds a contender with these flags to A, B, C, pcs and the cases, as in"
              + " --flags '--workers 2'. May be repeated.")
  List<String> flags = new ArrayList<>();

  @Option(
      names = "--against",
      paramLabel = "PATH",
      description = "Adds another build's weft command to A, B, C, pcs and the cases.")
  Optional<Path> against = Optional.empty();

  @Option(
      names = "--only",
      paramLabel = "NAME",
      split = ",",
      description =
          "Keeps to those of the papers' experiments that start so, as in --only pcs,robots.")
  List<String> only = new ArrayList<>();

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      description = "Show this help.")
  boolean help;

  private Benchmark() {}

  /** Exits with 1 if a run fails or the checksums disagree. */
  public static void main(String[] words) {
    System.exit(new CommandLine(new Benchmark()).execute(words));
  }

  @Override
  public Integer call() throws IOException, InterruptedException {
    if (rounds < 1 || !(scale > 0)) {
      System.err.println("benchmark: --rounds and --scale must be above 0");
      return CommandLine.ExitCode.USAGE;
    }
    Optional<Path> unusable =
        extras().otherBuild().filter(weft -> Files.isDirectory(weft) || !Files.isExecutable(weft));
    if (unusable.isPresent()) {
      System.err.println("benchmark: --against needs a weft command, not " + unusable.get());
      return CommandLine.ExitCode.USAGE;
    }
    Selection selection;
    try {
      selection = Selection.of(names, Case.all(), extras());
    } catch (IllegalArgumentException e) {
      System.err.println("benchmark: " + e.getMessage());
      return CommandLine.ExitCode.USAGE;
    }
    System.out.printf(
        "%d cores, Java %s; median (range) of %d rounds%n",
        Runtime.getRuntime().availableProcessors(), Runtime.version(), rounds);
    try {
      for (Workload workload : selection.workloads()) {
        System.out.println();
        measure(workload);
      }
      if (!selection.cases().isEmpty()) {
        System.out.println();
        new CaseTable(rounds, scale, extras(), Contender::json, System.out)
            .print(selection.cases());
      }
    } catch (IOException e) {
      System.err.println("benchmark: " + e.getMessage());
      return CommandLine.ExitCode.SOFTWARE;
    }
    System.out.println("\nAll runs that should agree gave the same checksum.");
    return CommandLine.ExitCode.OK;
  }

  /** The script moves to the root of the checkout, but a path starts from where the user is. */
  private ExtraContenders extras() {
    Path caller = Path.of(System.getProperty("weft.caller", "")).toAbsolutePath();
    return new ExtraContenders(flags, against.map(caller::resolve));
  }

  private void measure(Workload workload) throws IOException, InterruptedException {
    StateSavingTables recovery = new StateSavingTables(rounds, scale);
    CrossStateTables crossing = new CrossStateTables(rounds, scale);
    GroupTables grouping = new GroupTables(rounds, scale);
    ScaleTables scaling = new ScaleTables(rounds, scale);
    switch (workload) {
      case A -> print(workload, phold(1024, 1, 0.25, 30_000 * scale));
      case B -> print(workload, phold(65_536, 1, 0.25, 200 * scale));
      case C -> print(workload, phold(256, 16, 1.0, 5000 * scale));
      case PCS ->
          print(
              workload,
              new Race(
                  extras()
                      .contenders(
                          "pcs --until=" + 120 * scale,
                          "--plain",
                          "--workers=1",
                          "--workers=2",
                          "--workers=8")));
      case STICKY ->
          print(
              workload,
              Race.ofFlags(LONELY_CELLS + 400 * scale, "--scheduler=ltf", "--scheduler=sticky"));
      case MEMORY -> recovery.memory();
      case AUTO -> recovery.auto();
      case SWAP -> recovery.swap();
      case SAVE -> SaveTable.print(rounds);
      case ROBOTS -> crossing.robots();
      case DATAGRID -> crossing.datagrid();
      case HEAT ->
          print(
              workload,
              Race.ofFlags(
                  "heat --until=" + 200 * scale,
                  "--plain",
                  "--workers=1",
                  "--workers=2",
                  "--workers=2 --detect=barrier"));
      case VIEWS -> System.out.print(StateSavingTables.probe(ViewProbe.class, rounds));
      case PEEK -> crossing.peek();
      case TOTALS -> crossing.totals();
      case GROUPS -> grouping.groups();
      case THRESHOLD -> grouping.threshold();
      case SHIFT -> grouping.shift();
      case SHAPES -> {
        for (String shape : List.of("ties", "scales", "hot", "payload")) {
          String run = "%s --set=shape=%s --until=%s".formatted(HOPS, shape, 20_000 * scale);
          print(shape, Race.ofFlags(run, "--plain", "", "--workers=2"));
        }
      }
      case BREWERY -> print("kegs", new ProcessTables(scale).brewery());
      case HOLDS -> {
        print("plain", new ProcessTables(scale).holds("--plain"));
        print("stocks", new ProcessTables(scale).holds("--mode=sequential"));
      }
      case MILLION -> scaling.million();
      case START -> scaling.start();
      case EXPERIMENT -> print(workload, ExperimentRace.of(scale));
      case TRAFFIC -> scaling.traffic();
      case SCALING ->
          new Scaling(rounds, Contender::json, System.out)
              .sweep(
                  Scaling.models(scale),
                  Runtime.getRuntime().availableProcessors(),
                  Path.of("benchmark/target"));
      case PROJECTION ->
          new Projection(Contender::json, System.out)
              .print(Scaling.models(scale / Projection.SHORTENING));
      case RANKS -> {
        print("phold", new RankTables(rounds, scale).phold(YARDSTICK));
        print("pcs", new RankTables(rounds, scale).pcs());
      }
      case LEASES -> new RankTables(rounds, scale).styles();
      case PAPERS -> new PaperTable(rounds, scale, Contender::json, System.out).print(only);
      case FRAMES -> new RankTables(rounds, scale).traffic();
    }
  }

  private void print(Object workload, Race race) throws IOException, InterruptedException {
    row("Workload", "Contender", "Million events a second", "Ratio to the first");
    row("---", "---", "---", "---");
    for (Race.Standing standing : race.run(rounds)) {
      row(workload, standing.name(), standing.rate(), standing.ratio());
    }
  }

  private Race phold(int lps, int population, double remote, double until) {
    Path java = Path.of(System.getProperty("java.home"), "bin", "java");
    String classPath = System.getProperty("java.class.path");
    String weft =
        "%s --set=lps=%s --set=population=%s --set=remote=%s --until=%s"
            .formatted(PHOLD, lps, population, remote, until);
    List<Contender> contenders = new ArrayList<>();
    contenders.add(Contender.peer("yardstick", words(YARDSTICK, lps, population, remote, until)));
    contenders.addAll(extras().contenders(weft, "", "--workers=2"));
    contenders.add(
        Contender.peer(
            "SSJ",
            words(
                java, "-cp", classPath, SsjPhold.class.getName(), lps, population, remote, until)));
    return new Race(contenders);
  }

  private static List<String> words(Object... words) {
    return Stream.of(words).map(Object::toString).toList();
  }

  private static void row(Object workload, Object contender, Object rate, Object ratio) {
    System.out.printf("| %-8s | %-20s | %-23s | %-19s |%n", workload, contender, rate, ratio);
  }
}
