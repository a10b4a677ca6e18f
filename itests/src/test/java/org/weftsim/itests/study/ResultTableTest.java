package org.weftsim.itests.study;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.weftsim.itests.harness.CompiledModel;
import org.weftsim.itests.harness.Result;
import org.weftsim.itests.harness.Sketch;
import org.weftsim.itests.harness.Trial;
import org.weftsim.plain.PlainEngine;
import org.weftsim.run.Outcome;
import org.weftsim.run.Program;
import org.weftsim.run.StateLocation;

@Timeout(180)
class ResultTableTest {
  private static Trial wards(boolean peek) {
    return CompiledModel.ofResource("study/Wards.java")
        .trial()
        .set("wards", 64)
        .set("peek", peek)
        .until(60);
  }

  private static Map<String, String> tables(Route route, Trial trial) {
    WrittenTables tables = new WrittenTables();
    route.take(trial, tables::attachTo);
    return tables.files();
  }

  @Test
  void rowsStandInTheOrderOfTheirEventsBetweenThoseOfBuildAndReport() {
    WrittenTables tables = new WrittenTables();
    Outcome outcome = Route.PLAIN.take(wards(false), tables::attachTo).outcome();

    assertThat(
            tables
                .files()
                .get("visits")
                .lines()
                .skip(1)
                .map(row -> Double.valueOf(row.split(",", 2)[0])))
        .hasSize((int) outcome.events())
        .isSorted();
    assertThat(tables.files().get("log"))
        .startsWith("ward,note\n,\"built\"\n0,\"opens, \"\"today\"\"\"\n1,")
        .containsPattern("\n63,\"closes after \\d+\"\n$");
    assertThat(tables.files().get("never")).isEqualTo("why\n");
  }

  @ParameterizedTest
  @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "PLAIN")
  void everyModeGivesTheSameFiles(Route route) {
    assertThat(tables(route, wards(route.wantsTouches())))
        .isEqualTo(tables(Route.PLAIN, wards(route.wantsTouches())));
  }

  @Test
  void theWritersOfATableDoNotDependOnEachOther() {
    Outcome outcome = Route.HOSTILE.take(wards(false), new WrittenTables()::attachTo).outcome();

    assertThat(outcome.stats().crossState().rendezvous()).isZero();
    assertThat(outcome.stats().globals().versions()).isZero();
    assertThat(outcome.digest()).isEqualTo(wards(false).plain().outcome().digest());
  }

  @Test
  void tasksAddRowsAndCarryTheirTable() {
    CompiledModel model =
        CompiledModel.ofSource(
            """
            import static org.weftsim.process.Task.*;
            import org.weftsim.model.*;
            import org.weftsim.process.*;
            public class Tour implements Model {
              static Stop[] stops = new Stop[8];
              static class Stop extends Site {
                protected void start() { spawn(() -> drive(id())); }
              }
              static void drive(int bus) {
                ResultTable legs = new ResultTable("legs", "bus", "left", "to", "arrived");
                while (true) legs.add(bus, now(), go(), now());
              }
              static Stop go() {
                Stop to = stops[random().nextInt(8)];
                moveTo(to, random().nextExponential());
                return to;
              }
              public void build() { for (int i = 0; i < 8; i++) stops[i] = new Stop(); }
            }
            """);
    Map<String, String> plain = tables(Route.PLAIN, model.trial().until(50));

    assertThat(plain.get("legs").lines()).hasSizeGreaterThan(300);
    for (Route route : List.of(Route.TIME_WARP, Route.HOSTILE, Route.HAND_OVERS, Route.RANKS)) {
      assertThat(tables(route, model.trial().until(50))).as("%s", route).isEqualTo(plain);
    }
  }

  @Test
  void eachKindOfValueHasOneSpelling() {
    CompiledModel model =
        new Sketch()
            .members("enum Kind { A { public String toString() { return \"no\"; } } }")
            .fields(
                "final Object[] kept = {1, \"x\"}; final StringBuilder text = new"
                    + " StringBuilder(\"=1\");")
            .start(
                """
                ResultTable one = new ResultTable("one", "=a b");
                for (Object cell : new Object[] {7, -1L, 0.5, 1.5f, Double.NaN, true, 'c', "007", "", Kind.A,
                    this, new BigDecimal("1.50"), LocalDate.of(2024, 1, 2), text, null}) one.add(cell);
                new ResultTable("two", new ArrayList<>(List.of("a", "b"))).add(kept);
                """)
            .compile();

    for (Route route : List.of(Route.PLAIN, Route.HOSTILE)) {
      WrittenTables tables = new WrittenTables();
      route.attempt(model.trial(), tables::attachTo).outcome();
      assertThat(tables.files().get("one").replace('\n', ' '))
          .isEqualTo(
              "\"'=a b\" 7 -1 0.5 1.5 NaN true \"c\" \"007\" \"\" \"A\" 0 1.50 \"2024-01-02\""
                  + " \"'=1\" \"\" ");
      assertThat(tables.files().get("two")).isEqualTo("a,b\n1,\"x\"\n");
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "T.add(1, 2)|needs a value for each of [a], and this one has 2",
        "T.add(new ArrayList<>())|the column 'a' of the table 't' takes a number",
        "new ResultTable(\"u\", \"a\", \"a\")|two columns named 'a'",
        "new ResultTable(\"u\")|needs the names of its columns",
        "new ResultTable(\"u\", \"a\\tb\")|has no tab or line break"
      })
  void aMistakeFailsItsEventAlikeWhetherOrNotRowsAreKept(String code, String message) {
    CompiledModel model =
        new Sketch()
            .members("static final ResultTable T = new ResultTable(\"t\", \"a\");")
            .start("send(this, 1, new Tick());")
            .on("T.add(now()); send(this, 1, event); if (now() == 2) " + code + ";")
            .compile();
    Result unkept = model.trial().plain();
    WrittenTables tables = new WrittenTables();

    assertThat(unkept.failure()).hasMessageContainingAll("at time 2.0", message, "M.java:8");
    assertThat(Route.HOSTILE.attempt(model.trial(), tables::attachTo).observed())
        .isEqualTo(unkept.observed());
    assertThat(tables.files()).isEqualTo(Map.of("t", "a\n1.0\n2.0\n"));
  }

  @Test
  void aStaticInitializerMayNotAddRows() {
    Sketch model = new Sketch().members("static { new ResultTable(\"t\", \"a\").add(1); }");

    assertThat(model.trial().plain().failure()).hasMessageContaining("add them in build()");
  }

  @Test
  void classesThatServeAnotherRunDeclareTheirTablesAgain() {
    Trial trial = wards(false).until(5);
    Program program = trial.model().load(StateLocation.HEAP);
    program.prepareForReuse();
    for (int run = 0; run < 2; run++) {
      WrittenTables tables = new WrittenTables();
      trial
          .run((_, settings) -> new PlainEngine().start(program, tables.attachTo(settings)))
          .outcome();

      assertThat(program.canRunAgain()).isTrue();
      assertThat(tables.files()).containsKey("never").isEqualTo(tables(Route.PLAIN, trial));
    }
  }
}
