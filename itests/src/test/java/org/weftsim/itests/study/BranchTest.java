package org.weftsim.itests.study;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.function.Function;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.weftsim.itests.harness.CompiledModel;
import org.weftsim.itests.harness.Result;
import org.weftsim.itests.harness.Sketch;
import org.weftsim.itests.harness.Trial;
import org.weftsim.itests.save.Saves;
import org.weftsim.plain.PlainEngine;
import org.weftsim.run.Program;
import org.weftsim.run.RunFailure;
import org.weftsim.run.StateLocation;
import org.weftsim.run.WhatIf;
import org.weftsim.save.SaveFile;

/** Runs that go on from a save with other parameters or another seed. */
@Timeout(180)
class BranchTest {
  private static final CompiledModel WARDS = CompiledModel.ofResource("study/Wards.java");

  @TempDir Path folder;

  private final List<String> warnings = new ArrayList<>();

  private Path save(Trial trial, Saves.Way way) {
    Path file = folder.resolve("warm.weft");
    new Saves(trial.model(), file).begin(way, trial).outcome();
    return file;
  }

  private WhatIf whatIf(Map<String, String> parameters, long seed) {
    return new WhatIf(parameters, OptionalLong.of(seed), warnings::add);
  }

  private static <T> T opening(Path file, Function<SaveFile, T> use) {
    try (SaveFile save = SaveFile.open(file)) {
      return use.apply(save);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Result branch(Path file, Route route, Trial trial, WhatIf changes) {
    return opening(file, save -> route.attempt(trial, settings -> save.branch(settings, changes)));
  }

  private static String withRows(Path file, Route route, WhatIf changes) {
    WrittenTables tables = new WrittenTables();
    Trial trial = WARDS.trial().until(60);
    Result result =
        opening(
            file,
            save -> route.take(trial, settings -> save.branch(tables.attachTo(settings), changes)));
    return result.observed() + tables.files();
  }

  @ParameterizedTest
  @EnumSource
  void aBranchIsTheSameInEveryModeAndWithNoChangeIsTheUnbrokenRun(Route route) {
    Supplier<Trial> wards = () -> WARDS.trial().set("wards", 64).set("peek", route.wantsTouches());
    Path file =
        save(
            wards.get().until(20),
            List.of(Saves.Way.values()).get(List.of(Route.values()).indexOf(route) % 2));
    String unbroken = wards.get().until(60).plain().observed();
    WhatIf changes = whatIf(Map.of("stay", "0.5", "price", "3"), 2);

    assertThat(withRows(file, route, changes))
        .isEqualTo(withRows(file, Route.PLAIN, changes))
        .doesNotStartWith(unbroken);
    assertThat(withRows(file, route, whatIf(Map.of("stay", "1.0", "wards", "64"), 1)))
        .startsWith(unbroken);
    assertThat(warnings).isEmpty();
  }

  @ParameterizedTest
  @EnumSource(names = {"PLAIN", "HOSTILE", "HAND_OVERS", "RANKS"})
  void aValueOfAnyKindChangesAtTheCutAndTheStreamsStartAnew(Route route) {
    CompiledModel model =
        new Sketch()
            .members(
                """
                enum Rule { FIFO, LIFO } @Param("") static Rule rule = Rule.FIFO; @Param("") static String label = "old";
                @Param("") static List<Integer> sizes = List.of(1); @Param("") static long count;
                """)
            .build("for (int i = 0; i < 3; i++) new Node();")
            .start("send(this, 1, new Tick());")
            .on(
                """
                if (id() == 2) say(rule + " " + label + " " + sizes + " " + count++ + " " + random().nextLong());
                send(this, 1, event);
                """)
            .compile();
    Map<String, String> values =
        Map.of("rule", "lifo", "label", "new", "sizes", "2,3", "count", "50");
    Trial fresh = model.trial().seed(9).until(4);
    values.forEach(fresh::set);
    Path file = save(model.trial().until(3), Saves.Way.ONE_WORKER);

    assertThat(branch(file, route, model.trial().until(6), whatIf(values, 9)).lines())
        .hasSize(3)
        .isEqualTo(fresh.plain().lines());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "wards|3|parameter 'wards' cannot change in a saved run: it is read only by build(), which",
        "patients|9|it is read only by start(), which will not run again",
        "horizon|9|it is read only by until(), which will not run again; give --until",
        "unused|9|the model never reads it",
        "stey|9|did you mean 'stay'",
        "stay|long|parameter 'stay' cannot be 'long'"
      })
  void aChangeThatCouldHaveNoEffectIsRefusedWithTheReason(
      String name, String value, String reason) {
    Path file = save(WARDS.trial().until(5), Saves.Way.PLAIN);

    for (Route route : List.of(Route.PLAIN, Route.RANKS)) {
      RunFailure failure =
          branch(file, route, WARDS.trial().until(9), whatIf(Map.of(name, value), 1)).failure();
      assertThat(failure).hasMessageContaining(reason);
      assertThat(failure.kind()).isEqualTo(RunFailure.Kind.USAGE);
    }
  }

  @Test
  void aParameterThatBuildReadTooChangesWithAWarning() {
    Path file = save(WARDS.trial().until(5), Saves.Way.PLAIN);
    Result result =
        branch(file, Route.PLAIN, WARDS.trial().until(9), whatIf(Map.of("beds", "5"), 1));

    assertThat(result.outcome().results())
        .isNotEqualTo(WARDS.trial().until(9).plain().outcome().results());
    assertThat(warnings).singleElement().asString().contains("'beds' was also read by build()");
  }

  @Test
  void beforeTheFirstStartItsParametersCanStillChange() {
    Path file = save(WARDS.trial().until(0), Saves.Way.PLAIN);

    assertThat(
            branch(file, Route.HOSTILE, WARDS.trial().until(9), whatIf(Map.of("patients", "1"), 4))
                .observed())
        .isEqualTo(WARDS.trial().set("patients", 1).seed(4).until(9).plain().observed());
  }

  @Test
  void afterAStopOnlyWhatReportReadsCanChange() {
    CompiledModel model =
        new Sketch()
            .members("@Param(\"\") static int a; @Param(\"\") static int b;")
            .start("send(this, 1, new Tick());")
            .on("say(a); stop();")
            .report("say(b);")
            .compile();
    Path file = save(model.trial(), Saves.Way.PLAIN);

    assertThat(branch(file, Route.PLAIN, model.trial(), whatIf(Map.of("b", "7"), 1)).lines())
        .containsExactly("7");
    assertThat(branch(file, Route.PLAIN, model.trial(), whatIf(Map.of("a", "7"), 1)).failure())
        .hasMessageContaining("the saved run has ended for good");
  }

  @Test
  void whatATaskOrAStoredLambdaReadsCanChangeAndWhatALambdaOfBuildReadsCannot() {
    CompiledModel model =
        CompiledModel.ofSource(
            """
            import static org.weftsim.process.Task.*;
            import java.util.function.*;
            import java.util.stream.*;
            import org.weftsim.model.*;
            import org.weftsim.process.*;
            public class Shop implements Model {
              @Param("") static double gap = 1;
              @Param("") static int price = 1;
              @Param("") static int size = 1;
              static class Till extends Site {
                final IntSupplier charge = () -> price;
                Till(int size) {}
                protected void start() {
                  spawn(() -> { while (true) { hold(gap); System.out.println(now() + " " + charge.getAsInt()); } });
                }
              }
              public void build() { IntStream.range(0, 1).forEach(i -> new Till(size)); }
            }
            """);
    Path file = save(model.trial().until(2), Saves.Way.PLAIN);

    for (Route route : List.of(Route.PLAIN, Route.HOSTILE)) {
      assertThat(
              branch(
                      file,
                      route,
                      model.trial().until(9),
                      whatIf(Map.of("gap", "3", "price", "5"), 1))
                  .lines())
          .containsExactly("2.0 5", "5.0 5", "8.0 5");
    }
    assertThat(
            branch(file, Route.PLAIN, model.trial().until(9), whatIf(Map.of("size", "2"), 1))
                .failure())
        .hasMessageContaining("only by build()");
  }

  @Test
  void classesThatServeAnotherBranchKeepNothingOfTheLast() {
    Path file = save(WARDS.trial().until(20), Saves.Way.PLAIN);
    Program program = WARDS.load(StateLocation.HEAP);
    program.prepareForReuse();
    for (WhatIf changes :
        List.of(whatIf(Map.of("stay", "3"), 2), whatIf(Map.of("price", "2"), 3), WhatIf.NOTHING)) {
      Trial trial = WARDS.trial().until(50);
      Result again =
          opening(
              file,
              save ->
                  trial.run(
                      (_, settings) ->
                          new PlainEngine().start(program, save.branch(settings, changes))));

      assertThat(program.canResumeAgain()).isTrue();
      assertThat(again.observed()).isEqualTo(branch(file, Route.PLAIN, trial, changes).observed());
    }
  }

  @Test
  void classesWithAnArrayInAConstantServeNoSecondBranch() {
    Trial trial =
        new Sketch()
            .members("record Box(int[] a) {} static final Box BOX = new Box(new int[1]);")
            .trial();
    Program program = trial.model().load(StateLocation.HEAP);
    program.prepareForReuse();
    trial.run((_, settings) -> new PlainEngine().start(program, settings)).outcome();

    assertThat(program.canRunAgain()).isTrue();
    assertThat(program.canResumeAgain()).isFalse();
  }
}
