package org.weftsim.experiment;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.Phaser;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.weftsim.model.Histogram;
import org.weftsim.model.Snapshot;
import org.weftsim.run.Outcome;

@Timeout(60)
class ExperimentTest {
  @TempDir Path folder;

  private final AtomicInteger made = new AtomicInteger();
  private Function<Job, Map<String, Object>> model = job -> Map.of("x", (double) job.replication());
  private Function<Job, Outcome.Reason> ending = _ -> Outcome.Reason.UNTIL;
  private final List<String> notes = new ArrayList<>();
  private String fingerprint = "first";
  private String printed = "";
  private boolean fresh;

  @Test
  void anIntervalIsStudentsOverTheFiniteReplications() throws Exception {
    model = job -> Map.of("x", job.replication() == 6 ? Double.NaN : job.replication());

    assertThat(run(6)).containsExactly("result  n  mean  ± 95%", "x       5  3.0   2.0");
    // The tables give 2.776445 for four degrees of freedom.
    assertThat(number(rows("summary.csv").getFirst(), "high"))
        .isCloseTo(3 + 2.776445 * Math.sqrt(2.5 / 5), within(1e-6));
  }

  @Test
  void runsThatDrainEarlyAreCountedAlsoFromTheJournal() throws Exception {
    ending = job -> job.replication() > 2 ? Outcome.Reason.DRAINED : Outcome.Reason.UNTIL;
    run(2);
    assertThat(notes).isEmpty();
    run(5);
    run(5);

    assertThat(made).hasValue(5);
    assertThat(notes).hasSize(2).allMatch(note -> note.startsWith("3 of the 5 runs drained"));
    assertThat(folder.resolve("index.html")).content(UTF_8).contains("3 of the 5 runs drained");
  }

  @Test
  void theIntervalOfAConstantIsThatConstant() throws Exception {
    model = job -> Map.of("x", 0.1, "s", new Snapshot.Series(List.of(1.0), List.of(0.1)));
    run(30);

    for (String table : List.of("summary.csv", "series.csv")) {
      NamedCsvRecord row = rows(table).getLast();
      assertThat(Stream.of("mean", "deviation", "low", "high").map(column -> number(row, column)))
          .containsExactly(0.1, 0.0, 0.1, 0.1);
    }
  }

  @Test
  void anIntervalBesideALargeOffsetKeepsItsWidth() throws Exception {
    model = job -> Map.of("x", 1.7e12 + job.replication() % 4 + 0.1);

    assertThat(run(400).getLast()).matches("x +400 +1700000000001.60 +0.11");
    assertThat(number(rows("summary.csv").getFirst(), "deviation"))
        .isCloseTo(Math.sqrt(1.25 * 400 / 399), within(1e-9));
  }

  @Test
  void aPlotBesideALargeOffsetIsNotFlat() {
    Axis axis = Axis.covering("x", DoubleStream.of(1.7e12, 1.7e12 + 1).summaryStatistics());

    assertThat(axis.share(1.7e12 + 1) - axis.share(1.7e12)).isGreaterThan(0.9);
    assertThat(axis.ticks()).hasSizeBetween(2, 7);
  }

  @Test
  void whatLiesOutsideAHistogramIsEstimatedToo() throws Exception {
    model =
        job -> {
          Histogram histogram = new Histogram(0, 10, 10);
          DoubleStream.of(1, 2, 20 * job.replication() - 15).forEach(histogram::add);
          return Map.of("h", histogram.snapshot());
        };
    run(2);

    assertThat(rows("runs.csv")).map(row -> row.getField("h.above")).containsExactly("0", "1");
    assertThat(rows("runs.csv")).map(row -> row.getField("h.below")).containsExactly("0", "0");
  }

  @Test
  void intervalsHoldTheTrueMeanAsOftenAsTheyClaim() throws Exception {
    model =
        job ->
            Map.of(
                "x",
                new SplittableRandom(job.seed() + 99L * job.point().hashCode()).nextGaussian());
    run(3, Sweep.parse("p", "1..2000"));

    assertThat(rows("summary.csv"))
        .filteredOn(row -> number(row, "low") < 0 && number(row, "high") > 0)
        .hasSizeBetween(1860, 1940);
  }

  @Test
  void pointsShareTheirSeedsAndNeighbouringExperimentsShareNone() {
    Set<Long> seeds = new HashSet<>();
    for (int seed = -50; seed < 50; seed++) {
      Design design = new Design(Map.of(), List.of(), 100, seed);
      for (int replication = 1; replication <= 100; replication++) {
        long given = design.job(Map.of("p", "1"), replication).seed();
        assertThat(given).isEqualTo(design.job(Map.of("p", "2"), replication).seed());
        seeds.add(given);
      }
    }

    assertThat(seeds).hasSize(10_000);
  }

  @Test
  void runsOverlap() throws Exception {
    Phaser pair = new Phaser(2);
    model = job -> Map.of("x", (long) pair.arriveAndAwaitAdvance());
    run(4);

    assertThat(made).hasValue(4);
  }

  @Test
  void onlyRunsThatTheJournalLacksAreMade() throws Exception {
    run(2, Sweep.parse("p", "1,2"));
    assertThat(made.getAndSet(0)).isEqualTo(4);
    run(3, Sweep.parse("p", "3,2,1"));
    assertThat(made.getAndSet(0)).isEqualTo(5);

    fingerprint = "edited";
    run(1, Sweep.parse("p", "1"));
    assertThat(made.getAndSet(0)).isEqualTo(1);
    fresh = true;
    run(1, Sweep.parse("p", "1"));
    assertThat(made).hasValue(1);
  }

  @Test
  void aJournalThatIsCutOrDamagedAnywhereGivesTheSameTables() throws Exception {
    model =
        job ->
            Map.of(
                "text",
                "Zoë " + job.seed(),
                "whole",
                Long.MAX_VALUE - job.replication(),
                "s",
                new Snapshot.Series(List.of(1.0), List.of(0.1 * job.replication())));
    run(3);
    String expected = tables();
    Path journal = folder.resolve("journal");
    byte[] whole = Files.readAllBytes(journal);

    for (int at = 0; at < whole.length; at += 29) {
      Files.write(journal, Arrays.copyOf(whole, at));
      run(3);
      assertThat(tables()).isEqualTo(expected);
      byte[] damaged = whole.clone();
      damaged[Math.max(at, 26)] ^= 0x40;
      Files.write(journal, damaged);
      run(3);
      assertThat(tables()).isEqualTo(expected);
    }
    made.set(0);
    run(3);
    assertThat(made).hasValue(0);
  }

  @Test
  void aFailureEndsTheExperimentAndKeepsWhatWasDone() throws Exception {
    run(2);
    model = job -> Map.of("x", 1L / (job.replication() - 3));

    assertThatThrownBy(() -> run(3)).isInstanceOf(ArithmeticException.class);
    made.set(0);
    run(2);
    assertThat(made).hasValue(0);
  }

  @Test
  void aModelsTextStaysText() throws Exception {
    String hostile = "=1+1,\"</svg><script>\n\0";
    model = job -> Map.of(hostile, -1.5, "../../up", 1L, "seed", "@cmd", "p", "-2");
    printed = "hello";
    run(2, Sweep.parse("p", "+a/b,<i>"));

    NamedCsvRecord row = rows("runs.csv").getFirst();
    assertThat(Stream.of("'" + hostile, "p", "result.seed", "result.p").map(row::getField))
        .containsExactly("-1.5", "'+a/b", "'@cmd", "-2");
    assertThat(folder.resolve("index.html")).content(UTF_8).doesNotContain("<script", "<i>");
    assertThat(files("output")).hasSize(4).allSatisfy(file -> assertThat(file).hasContent("hello"));
    assertThat(files("plots")).hasSize(2);
    for (Path plot : files("plots")) {
      var svg = DocumentBuilderFactory.newInstance().newDocumentBuilder().parse(plot.toFile());
      assertThat(svg.getElementsByTagName("circle").getLength()).isEqualTo(2);
    }
  }

  @Test
  void extremeResultsAreStillPlotted() throws Exception {
    for (double scale :
        new double[] {0, Double.MIN_VALUE, 1e-200, 1e17, Double.MAX_VALUE, Double.NaN}) {
      fresh = true;
      model = job -> Map.of("x", scale / job.replication(), "flat", -scale);
      run(scale == 0 ? 1 : 3);

      assertThat(folder.resolve("index.html")).content(UTF_8).doesNotContain("NaN", "Infinity");
      assertThat(files("plots")).hasSize(2);
    }
  }

  @Test
  void seriesAreEstimatedAtTheTimesThatReplicationsShare() throws Exception {
    model =
        job -> {
          double n = job.replication();
          return Map.of("s", new Snapshot.Series(List.of(0.0, 0.0, 1 + n), List.of(99.0, n, n)));
        };
    run(3);

    assertThat(rows("series.csv"))
        .extracting(row -> row.getFields().subList(0, 5))
        .containsExactly(List.of("s", "0.0", "3", "2.0", "1.0"));
    assertThat(folder.resolve("plots/s.series.svg")).exists();
  }

  @Test
  void filesOfOthersAreLeftAlone() throws Exception {
    Files.writeString(folder.resolve("runs.csv"), "mine");
    assertThatThrownBy(() -> run(1)).hasMessageContaining("would be replaced");
    Files.writeString(folder.resolve("journal"), "Dear diary");
    fresh = true;
    assertThatThrownBy(() -> run(1)).hasMessageContaining("is no journal");

    assertThat(folder.resolve("runs.csv")).hasContent("mine");
    assertThat(folder.resolve("journal")).hasContent("Dear diary");
  }

  @Test
  void oneExperimentAtATimeUsesAFolder() throws Exception {
    try (Experiment _ = open(1)) {
      assertThatThrownBy(() -> run(1)).hasMessageContaining("another experiment");
    }
  }

  private List<String> run(int replications, Sweep... sweeps) throws Exception {
    try (Experiment experiment = open(replications, sweeps)) {
      experiment.complete();
      return experiment.writeUp();
    }
  }

  private Experiment open(int replications, Sweep... sweeps) throws IOException {
    return new Experiment(
        new Design(Map.of(), List.of(sweeps), replications, 1),
        Questions.at(0.95),
        new Fake(),
        folder,
        fresh);
  }

  private List<NamedCsvRecord> rows(String table) throws IOException {
    try (var csv = CsvReader.builder().ofNamedCsvRecord(folder.resolve(table))) {
      return csv.stream().toList();
    }
  }

  @Test
  void aSetupThatChangesTheDigestEndsTheExperimentAndStaysOutOfTheJournal() throws IOException {
    Design design =
        new Design(
            Map.of(), List.of(Sweep.parse("checkpoint", "full,wrong")), Set.of("checkpoint"), 1, 1);

    for (int attempt = 0; attempt < 2; attempt++) {
      try (Experiment experiment =
          new Experiment(design, Questions.at(0.95), new Fake(), folder, false)) {
        assertThatThrownBy(experiment::complete)
            .hasMessageContainingAll(
                "checkpoint=full, replication 1 gave",
                "checkpoint=wrong, replication 1 gave",
                "0000000000000009");
        assertThat(experiment.done()).isEqualTo(1);
      }
    }
  }

  private List<Path> files(String name) throws IOException {
    try (Stream<Path> files = Files.list(folder.resolve(name))) {
      return files.toList();
    }
  }

  private String tables() throws IOException {
    return Files.readString(folder.resolve("runs.csv"))
        + Files.readString(folder.resolve("series.csv"));
  }

  private static double number(NamedCsvRecord row, String column) {
    return Double.parseDouble(row.getField(column));
  }

  private final class Fake implements Subject {
    @Override
    public String name() {
      return "fake";
    }

    @Override
    public String fingerprint(Job job) {
      return fingerprint;
    }

    @Override
    public int prepare(int runs) {
      return 2;
    }

    @Override
    public Outcome run(Job job, OutputStream output, List<Object> attachments) {
      made.incrementAndGet();
      new PrintStream(output, true, UTF_8).print(printed);
      return new Outcome(
          1,
          job.setup().containsValue("wrong") ? 9 : 2,
          3,
          4,
          ending.apply(job),
          model.apply(job),
          0,
          Outcome.Stats.onHeap(1));
    }

    @Override
    public void progress(int done, int all) {}

    @Override
    public void note(String text) {
      notes.add(text);
    }
  }
}
