package org.weftsim.itests.study;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.lang.reflect.Proxy;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.weftsim.itests.harness.CompiledModel;
import org.weftsim.itests.harness.Result;
import org.weftsim.itests.harness.Sketch;
import org.weftsim.itests.harness.Trial;
import org.weftsim.itests.state.RandomModels;
import org.weftsim.plain.PlainEngine;
import org.weftsim.report.explain.Explanation;
import org.weftsim.report.explain.Explanation.Kind;
import org.weftsim.report.explain.Explanation.Limit;
import org.weftsim.report.explain.Explanation.Line;
import org.weftsim.report.explain.Tracer;
import org.weftsim.run.EventObserver;
import org.weftsim.run.Outcome;
import org.weftsim.run.Run;
import org.weftsim.run.Settings;

/**
 * {@code weft explain} on models whose parallelism is known. With no clock, work is counted in
 * steps.
 */
class ExplainTest {
  private static final int ON_LINE = Sketch.START_LINE + 1;
  private static final String SHARED =
      "static long count; static long[] counts = new long[2]; static final Tally tally = new"
          + " Tally(); static final Map<Integer, Integer> map = new HashMap<>(); static final"
          + " List<Tally> tallies = List.of(new Tally()); static final List<Node> all = new"
          + " ArrayList<>(); static class Box { int n; } record Pass(Box box) {} record Note(int n)"
          + " {}";

  @ParameterizedTest
  @CsvSource({"1, 1, 1, 1", "4, 2, 4, 4", "64, 2, 8, 64", "1000, 2, 8, 64"})
  void independentChainsGiveACoreEach(int chains, double on2, double on8, double on64) {
    Explanation found =
        explain(
            nodes(chains, "after(1, new Tick());", "after(1, event);").until(20_000.0 / chains));

    assertThat(found.best().on2()).isCloseTo(on2, within(0.02 * on2));
    assertThat(found.best().on8()).isCloseTo(on8, within(0.02 * on8));
    assertThat(found.best().on64()).isCloseTo(on64, within(0.04 * on64));
    assertThat(found.criticalShare() * chains).isCloseTo(1, within(0.2));
    assertThat(found.lookahead()).isEmpty();
    assertThat(found.limits())
        .extracting(Limit::kind)
        .isEqualTo(chains < 64 ? List.of(Kind.BUSY_LP) : List.of());
  }

  @Test
  void oneChainThroughManyLpsGivesNothingInARunOfManyStretches() {
    Explanation found =
        explain(
            nodes(
                    64,
                    "if (id() == 0) after(1, new Tick());",
                    "send(all.get((id() + 1) % 64), 1, event);")
                .until(3e5));

    assertThat(found.best().on64()).isCloseTo(1, within(0.01));
    assertThat(found.traced()).isBetween(150_000L, 200_000L);

    assertThat(found.costs().stream().mapToDouble(Explanation.Cost::share).sum())
        .isCloseTo(1, within(1e-9));
    assertThat(found.lookahead().orElseThrow().delay()).isEqualTo(1);
    assertThat(found.limits()).extracting(Limit::kind).containsExactly(Kind.CHAIN);
    assertThat(found.limits().getFirst().lines()).containsExactly(new Line("M.java", ON_LINE));
  }

  @Test
  void eventsCostWhatTheClockSaysAndAPauseCountsForNothing() {

    long[] now = {0};
    Tracer tracer = new Tracer(() -> now[0]);
    Trial trial =
        nodes(
                8,
                "after(1, new Tick());",
                "after(1, event instanceof Note ? new Tick() : new Note(0));")
            .until(700);
    // This lets time pass as each event sends the next.
    Object timer =
        Proxy.newProxyInstance(
            getClass().getClassLoader(),
            new Class<?>[] {EventObserver.class},
            (_, method, arguments) -> {
              if (method.getName().equals("sent")) {
                boolean pause = arguments[0].equals(0) && arguments[2].equals(600L);
                now[0] +=
                    pause
                        ? 1_000_000_000
                        : arguments[4].toString().startsWith("Note") ? 90_000 : 30_000;
              }
              return method.invoke(tracer, arguments);
            });

    run(trial, (EventObserver) timer);

    Explanation found = tracer.explain().orElseThrow();
    assertThat(found.nanos()).isCloseTo(60_000, within(500.0));
    assertThat(found.costs().getFirst().name()).isEqualTo("Node: Tick");
    assertThat(found.costs().getFirst().share()).isCloseTo(0.75, within(0.01));
  }

  @Test
  void workCountsAndNotEvents() {
    // One of 64 LPs does about half of the work.
    Explanation found =
        explain(
            nodes(
                    64,
                    "after(1, new Tick());",
                    "for (int i = id() == 7 ? 63_000 : 1000; i > 0; i--) own += i; after(1,"
                        + " event);")
                .until(50));

    assertThat(found.best().on64()).isBetween(1.9, 2.1);
    assertThat(found.limits().getFirst().what()).contains("Node 7 has ");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          own = count++;                              | SHARED | M.count
          own = counts[1]++;                          | SHARED | M.counts
          count++; own = count;                       | SHARED | added to it
          map.merge(0, 1, Integer::sum);              | SHARED | M.map
          tally.add(1); own = tally.count();          | SHARED | M.tally
          tallies.get(0).add(1); own = tallies.get(0).count(); | SHARED | M.tallies
          own += all.get((id() + 63) % 64).own;       | TOUCH  | read another LP, starting with Node.own
          all.get(0).own++;                           | TOUCH  | change another LP
          if (id() > 0) all.get(0).random().nextInt(); | TOUCH  | stream
          if (id() == 0) for (Node n : all) for (int i = 0; i < 9; i++) own += n.own; | SCAN | scans 63 LPs
          """)
  void whatSerializesEventsIsNamedWithItsLineAndItsGain(String code, Kind kind, String words) {
    Explanation found =
        explain(nodes(64, "after(1, new Tick());", code + " after(1, event);").until(60));

    Limit limit = found.limits().getFirst();
    assertThat(found.best().on64()).isLessThan(4);
    assertThat(limit.kind()).isEqualTo(kind);
    assertThat(limit.what()).contains(words);
    assertThat(limit.lines()).containsExactly(new Line("M.java", ON_LINE));
    assertThat(limit.after().on64()).isGreaterThan(40);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "count++;",
        "counts[1] += 2;",
        "tally.add(1);",
        "own = map.size() + all.size();",
        "Box box = new Box(); own = box.n++;"
      })
  void whatTheKernelSharesFreelyIsNoLimit(String code) {
    Explanation found =
        explain(nodes(64, "after(1, new Tick());", code + " after(1, event);").until(60));

    assertThat(found.best().on64()).isGreaterThan(60);
    assertThat(found.limits()).isEmpty();
  }

  @Test
  void twoStaticsThatHideEachOtherAreBothNamed() {
    Explanation found =
        explain(
            nodes(64, "after(1, new Tick());", "own = count++ + counts[0]++; after(1, event);")
                .until(60));

    assertThat(found.limits())
        .extracting(limit -> limit.what().contains("M.counts"))
        .containsExactlyInAnyOrder(true, false);
    assertThat(found.limits().getLast().after().on64()).isGreaterThan(60);
  }

  @Test
  void anObjectThatIsPassedOnIsALimitAndAValueIsNone() {
    String start = "if (id() == 0) for (int i = 1; i < 64; i++) send(all.get(i), 1, %s);";

    Explanation objects =
        explain(
            nodes(
                    64,
                    start.formatted("new Pass(new Box())"),
                    "((Pass) event).box().n++; after(1, event);")
                .until(60));
    Explanation values =
        explain(
            nodes(64, start.formatted("new Note(1)"), "own += ((Note) event).n(); after(1, event);")
                .until(60));

    assertThat(objects.best().on64()).isLessThan(1.1);
    assertThat(objects.limits().getFirst().kind()).isEqualTo(Kind.CARRIED);
    assertThat(objects.limits().getFirst().what()).contains("(Box)");
    assertThat(values.best().on64()).isGreaterThan(30);
  }

  @Test
  void aZeroDelayCostsOnlyWindowsAndTheDelayThatIsAdvisedWinsThemBack() {
    String on =
        "if (event instanceof Tick) { send(all.get(random().nextInt(200)), %s, new Note(0));"
            + " after(random().nextExponential(), event); }";

    Explanation found =
        explain(
            nodes(200, "after(random().nextExponential(), new Tick());", on.formatted(0)).until(9));

    assertThat(found.best().on8()).isGreaterThan(7);
    assertThat(found.inWindows().on8()).isLessThan(1.1);
    Limit limit = found.limits().getLast();
    assertThat(limit.what()).contains("zero delay");
    assertThat(limit.lines()).containsExactly(new Line("M.java", ON_LINE));
    String advised = limit.remedy().replaceFirst(".*at least ([\\d.]+\\d)\\..*", "$1");
    Explanation mended =
        explain(
            nodes(200, "after(random().nextExponential(), new Tick());", on.formatted(advised))
                .until(9));
    assertThat(mended.inWindows().on8())
        .isGreaterThan(6)
        .isCloseTo(limit.after().on8(), within(1.0));
  }

  @Test
  void theFabIsLimitedByItsLotNumbersUntilTheyAreMended() throws IOException {
    String fab = workload("Fab");

    Explanation found = explain(CompiledModel.ofSource(fab).trial().set("weeks", 0.2));
    Explanation mended =
        explain(CompiledModel.ofSource(fab.replace("nextLot++", "0")).trial().set("weeks", 0.2));

    assertThat(found.limits())
        .filteredOn(limit -> limit.kind() == Kind.SHARED)
        .singleElement()
        .satisfies(limit -> assertThat(codeOf(limit, fab)).contains("nextLot++"));
    assertThat(mended.limits()).noneMatch(limit -> limit.kind() == Kind.SHARED);
    assertThat(mended.best().on64()).isGreaterThan(found.best().on64());
  }

  @Test
  void theEpidemicIsLimitedByItsDailyScanAndItsMap() throws IOException {
    String epidemic = workload("Epidemic");

    Explanation found =
        explain(CompiledModel.ofSource(epidemic).trial().set("people", 10_000).set("days", 35));

    assertThat(found.limits())
        .filteredOn(limit -> limit.kind() == Kind.SCAN)
        .singleElement()
        .satisfies(scan -> assertThat(codeOf(scan, epidemic)).contains("everyone.stream()"));
    assertThat(found.limits())
        .filteredOn(limit -> limit.what().contains("Epidemic.count"))
        .singleElement()
        .satisfies(map -> assertThat(codeOf(map, epidemic)).contains("count.merge"));
  }

  @ParameterizedTest
  @CsvSource({
    "study/Kitchen.java, 200",
    "save/Menagerie.java, 100",
    "process/Brewery.java, 500",
    "examples/Warehouse.java, 100",
    "space/Pasture.java, 10"
  })
  void probesChangeNoEvent(String resource, double until) {
    Trial trial = CompiledModel.ofResource(resource).trial().until(until);
    Tracer tracer = new Tracer(() -> 0);

    Outcome traced = run(trial, tracer);

    assertThat(traced.digest()).isEqualTo(trial.plain().outcome().digest());
    assertThat(traced.results()).as("report is left out").isEmpty();
    assertThat(tracer.explain().orElseThrow().best().on2()).isBetween(1.0, 2.001);
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 2})
  void norWhatAGeneratedProgramPrints(long seed) {
    Trial trial =
        (seed % 2 == 0 ? RandomModels.sharing(seed) : RandomModels.crossing(seed)).trial();
    ByteArrayOutputStream out = new ByteArrayOutputStream();

    Result plain = trial.plain();
    Run traced =
        new PlainEngine()
            .start(
                trial.model().programs().loadProbed(),
                trial.settings(out, OutputStream.nullOutputStream()).attach(new Tracer(() -> 0)));

    if (plain.failed().isPresent()) {
      assertThatThrownBy(traced::await).hasMessage(plain.failure().getMessage());
    } else {
      assertThat(traced.await().digest()).isEqualTo(plain.outcome().digest());
    }
    assertThat(out.toString(UTF_8)).hasSizeGreaterThan(1000);
    assertThat(plain.out()).startsWith(out.toString(UTF_8));
  }

  @Test
  void aFailureNamesTheSameLinesAsInAPlainRun() {
    Trial trial = nodes(2, "after(1, new Tick());", "map.computeIfAbsent(1, key -> key / id());");

    assertThatThrownBy(() -> run(trial, new Tracer(() -> 0)))
        .hasMessage(trial.plain().failure().getMessage());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          Files.readString(Path.of("x"));       | true
          Files.writeString(Path.of("x"), "");  | false
          new PrintWriter("x").close();         | false
          System.in.read();                     | false
          """)
  void onlyABuildThatLeavesNoTraceMayBeRepeated(String code, boolean harmless) {
    Sketch model =
        new Sketch()
            .build("try { " + code + " } catch (IOException e) {}")
            .report("new File(\"x\").delete();");

    assertThat(model.compile().programs().buildsHarmlessly()).isEqualTo(harmless);
  }

  private static Trial nodes(int count, String start, String on) {
    return new Sketch()
        .members(SHARED)
        .fields("long own;")
        .start(start)
        .on(on)
        .build("for (int i = 0; i < " + count + "; i++) all.add(new Node());")
        .trial();
  }

  private static Explanation explain(Trial trial) {
    Tracer tracer = new Tracer(() -> 0);
    run(trial, tracer);
    return tracer.explain().orElseThrow();
  }

  private static Outcome run(Trial trial, EventObserver tracer) {
    Settings settings =
        trial.settings(OutputStream.nullOutputStream(), OutputStream.nullOutputStream());
    return new PlainEngine()
        .start(trial.model().programs().loadProbed(), settings.attach(tracer))
        .await();
  }

  private static String workload(String name) throws IOException {
    return Files.readString(Path.of("../benchmark/src/main/resources/workloads", name + ".java"));
  }

  private static String codeOf(Limit limit, String source) {
    return source.lines().toList().get(limit.lines().getFirst().number() - 1);
  }
}
