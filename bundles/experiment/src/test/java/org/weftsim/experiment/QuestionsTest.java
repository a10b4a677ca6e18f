package org.weftsim.experiment;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.weftsim.engine.CsvCells;
import org.weftsim.engine.Hashes;
import org.weftsim.model.Snapshot;
import org.weftsim.run.Outcome;
import org.weftsim.run.TableFeed;
import org.weftsim.run.TableSink;

/** Paired differences, precision, warm-ups and joined tables, on runs that need no engine. */
@Timeout(120)
class QuestionsTest {
  private static final int TRIALS = 1000;

  @TempDir Path folder;

  private final List<String> messages = new ArrayList<>();
  private final AtomicInteger made = new AtomicInteger();
  private BiFunction<Job, List<Object>, Map<String, Object>> model = (_, _) -> Map.of();

  /** Returns the mean stay of some customers of an M/M/1 queue that starts in its steady state. */
  private static double meanStay(long seed, double load, int customers) {
    SplittableRandom random = new SplittableRandom(seed);
    double stay = random.nextExponential() / (1 - load);
    double sum = 0;
    for (int i = 0; i < customers; i++) {
      sum += stay;
      stay = Math.max(0, stay - random.nextExponential() / load) + random.nextExponential();
    }
    return sum / customers;
  }

  private static Design design(int replications, long seed, Sweep... sweeps) {
    return new Design(Map.of(), List.of(sweeps), replications, seed);
  }

  private static Questions from(Design design, String name, String value) {
    return new Questions(
        0.95,
        Optional.of(Baseline.among(design.sweeps(), Map.of(name, value))),
        Optional.empty(),
        false);
  }

  private static Questions until(String target, int most) {
    return new Questions(
        0.95,
        Optional.empty(),
        Optional.of(new Precision(List.of(Precision.Target.parse(target)), most)),
        false);
  }

  private static double parameter(Job job, String name) {
    return Double.parseDouble(job.point().get(name));
  }

  private List<String> run(Design design, Questions questions) throws Exception {
    try (Experiment experiment = new Experiment(design, questions, new Fake(), folder, false)) {
      experiment.complete();
      return experiment.writeUp();
    }
  }

  private List<NamedCsvRecord> rows(String table) throws IOException {
    try (var csv = CsvReader.builder().ofNamedCsvRecord(folder.resolve(table))) {
      return csv.stream().toList();
    }
  }

  private static boolean holds(NamedCsvRecord row, double truth) {
    return Double.parseDouble(row.getField("low")) <= truth
        && truth <= Double.parseDouble(row.getField("high"));
  }

  @Test
  void pairedIntervalsCoverTheTrueDifferenceOfTwoQueues() throws Exception {
    model =
        (job, _) ->
            Map.of(
                "stay",
                meanStay(
                    Hashes.mix(job.seed()) + (long) parameter(job, "trial"),
                    parameter(job, "load"),
                    5000));
    Design design =
        design(10, 1, Sweep.parse("load", "0.7,0.75"), Sweep.parse("trial", "1.." + TRIALS));
    run(design, from(design, "load", ".70"));

    assertThat(rows("differences.csv"))
        .hasSize(TRIALS)
        .filteredOn(row -> holds(row, 1 / 0.25 - 1 / 0.3))
        .hasSizeBetween(920, 975);
  }

  /** About half the trials end with the first stage, which is where luck could end them. */
  @Test
  void intervalsThatAPrecisionHasEndedCoverTheTruthOfAQueue() throws Exception {
    double share = 0.04;
    model = (job, _) -> Map.of("stay", meanStay(job.seed(), 0.6, 2000));
    int covered = 0;
    for (int seed = 0; seed < TRIALS; seed++) {
      try (Experiment experiment =
          new Experiment(
              design(20, seed), until(100 * share + "%", 200), new Fake(), folder, true)) {
        experiment.complete();
        Findings findings = experiment.findings();
        Estimate stay = findings.estimate(findings.points.getFirst(), "stay");
        assertThat(stay.halfWidth()).isLessThanOrEqualTo(share * stay.mean());
        covered += stay.low() <= 2.5 && 2.5 <= stay.high() ? 1 : 0;
      }
    }

    assertThat(covered).isBetween(920, 975);
    assertThat(made).hasValueGreaterThan(22 * TRIALS);
  }

  @Test
  void theLuckThatPointsShareDropsOutOfTheirDifference() throws Exception {
    model =
        (job, _) ->
            Map.of(
                "x",
                job.replication() == 2 && parameter(job, "a") == 1
                    ? Double.NaN
                    : 100.0 * job.replication() + parameter(job, "a") * parameter(job, "b"));
    Design design = design(4, 1, Sweep.parse("a", "1,2"), Sweep.parse("b", "3,5"));

    assertThat(run(design, from(design, "A", "2")))
        .endsWith(
            "Paired differences from a=2:",
            "result  a  b  n  difference  ± 95%",
            "x       1  3  3  -3          0",
            "x       1  5  3  -5          0");
    assertThat(run(design, Questions.at(0.95))).hasSize(5);
    assertThat(rows("differences.csv"))
        .map(row -> row.getField("mean"))
        .containsExactly("2.0", "3.0", "7.0");
    assertThat(folder.resolve("index.html"))
        .content(UTF_8)
        .contains("Paired differences from a=1, b=3");
  }

  @Test
  void aBaselineOrPrecisionThatFitsNothingIsRefused() {
    model = (_, _) -> Map.of("wait", 1.0);
    Design design = design(2, 1, Sweep.parse("a", "1,2"));

    assertThatThrownBy(() -> from(design, "b", "1")).hasMessageContaining("the sweeps are a");
    assertThatThrownBy(() -> from(design, "a", "3")).hasMessageContaining("add it to that --sweep");
    assertThatThrownBy(() -> until("0.02", 9)).hasMessageContaining("a share or an amount");
    assertThatThrownBy(() -> until("0%", 9)).hasMessageContaining("a bound above 0");
    assertThatThrownBy(() -> until("wait=2,5%", 9)).hasMessageContaining("as in 2%");
    assertThatThrownBy(() -> run(design, until("wiat=2%", 9)))
        .hasMessageContaining("did you mean 'wait'");
  }

  @Test
  void theStagesDoNotDependOnTheJournalAndEndAtTheLimit() throws Exception {
    model = (job, _) -> Map.of("x", new SplittableRandom(job.seed()).nextGaussian(), "one", 1L);
    List<String> first = run(design(5, 1), until("x=0.2", 1000));
    int needed = made.get();
    assertThat(needed).isBetween(50, 200);
    run(design(300, 1), Questions.at(0.95));

    assertThat(run(design(5, 1), until("x=0.2", 1000))).isEqualTo(first);
    assertThat(made).hasValue(300);
    assertThat(messages).containsOnly("the precision is reached with " + needed + " replications");

    run(design(5, 1), until("x=0.2", 30));
    assertThat(rows("runs.csv")).hasSize(30);
    assertThat(messages.getLast())
        .contains("NOT reached for x with 30", "raise --max-replications");
  }

  @Test
  void aWarmUpIsSuggestedFromTheMeansOfASeriesAndMarked() throws Exception {
    List<Double> times = IntStream.range(0, 100).mapToObj(i -> 2.0 * i).toList();
    model =
        (job, _) ->
            Map.of(
                "q",
                new Snapshot.Series(
                    times, times.stream().map(t -> t < parameter(job, "rise") ? t : 500).toList()));
    run(design(2, 1, Sweep.parse("rise", "40,900")), Questions.at(0.95));

    assertThat(folder.resolve("warm-up.csv")).hasContent("rise,result,warmUp\n40,q,40.0\n900,q,\n");
    assertThat(folder.resolve("plots/q.series.svg")).content(UTF_8).contains("(MSER-5): 40<");
  }

  @Test
  void aUsersFileWithTheNameOfANewTableStays() throws Exception {
    model = (_, _) -> Map.of("x", 1.0);
    run(design(2, 1), Questions.at(0.95));
    Files.writeString(folder.resolve("differences.csv"), "mine");
    run(design(2, 1, Sweep.parse("a", "1,2")), Questions.at(0.95));

    assertThat(folder.resolve("differences.csv")).hasContent("mine");
    assertThat(messages).singleElement().asString().contains("differences.csv is not Weft's own");
  }

  private String joined(Design design) throws Exception {
    StringBuilder text = new StringBuilder();
    Questions questions = new Questions(0.95, Optional.empty(), Optional.empty(), true);
    try (Experiment experiment = new Experiment(design, questions, new Fake(), folder, false)) {
      experiment.complete();
      experiment.joinTables(
          new TableSink() {
            @Override
            public void declare(Shape table) {
              if (text.isEmpty()) {
                text.append(CsvCells.header(table.columns()));
              }
            }

            @Override
            public void add(Shape table, byte[] bytes, int from) {
              if (table.name().equals("lots")) {
                text.append(new String(bytes, from, bytes.length - from, UTF_8));
              }
            }
          });
    }
    return text.toString();
  }

  @Test
  void tablesAreJoinedAndARunWhoseRowsAreMissingOrDamagedIsMadeAgain() throws Exception {
    model =
        (job, attachments) -> {
          for (Object each : attachments) {
            if (each instanceof TableFeed feed) {
              feed.accept(("lots\tp\tnote\n" + -job.replication() + ",\"a\nb\"\n").getBytes(UTF_8));
            }
          }
          return Map.of();
        };
    Design design = design(2, 1, Sweep.parse("p", "-1.5,=x"));
    run(design(1, 1, Sweep.parse("p", "-1.5,=x")), Questions.at(0.95));
    String expected =
        """
        parameter.p,replication,p,note
        -1.5,1,-1,"a
        b"
        -1.5,2,-2,"a
        b"
        "'=x",1,-1,"a
        b"
        "'=x",2,-2,"a
        b"
        """;

    assertThat(joined(design)).isEqualTo(expected).isEqualTo(joined(design));
    assertThat(made).hasValue(6);

    Path rows = folder.resolve("rows").toFile().listFiles()[0].toPath();
    byte[] bytes = Files.readAllBytes(rows);
    bytes[bytes.length - 6] ^= 1;
    Files.write(rows, bytes);
    assertThatThrownBy(() -> joined(design)).hasMessageContaining("was damaged");
    assertThat(joined(design)).isEqualTo(expected);
    assertThat(made).hasValue(7);
  }

  private final class Fake implements Subject {
    @Override
    public String name() {
      return "fake";
    }

    @Override
    public String fingerprint(Job job) {
      return "";
    }

    @Override
    public int prepare(int runs) {
      return 2;
    }

    @Override
    public Outcome run(Job job, OutputStream output, List<Object> attachments) {
      made.incrementAndGet();
      return new Outcome(
          1,
          2,
          3,
          3,
          Outcome.Reason.UNTIL,
          model.apply(job, attachments),
          0,
          Outcome.Stats.onHeap(1));
    }

    @Override
    public void progress(int done, int all) {}

    @Override
    public void note(String text) {
      messages.add(text);
    }

    @Override
    public void warn(String text) {
      messages.add(text);
    }
  }
}
