package org.weftsim.itests.save;

import static org.assertj.core.api.Assertions.assertThat;
import static org.weftsim.itests.save.Saves.Way.HOSTILE;
import static org.weftsim.itests.save.Saves.Way.ONE_WORKER;
import static org.weftsim.itests.save.Saves.Way.PLAIN;
import static org.weftsim.itests.save.Saves.Way.RANKS;
import static org.weftsim.itests.save.Saves.Way.THREADS;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.weftsim.itests.harness.CompiledModel;
import org.weftsim.itests.harness.Result;
import org.weftsim.itests.harness.Sketch;
import org.weftsim.itests.harness.Trial;
import org.weftsim.itests.save.Saves.Way;
import org.weftsim.run.Outcome;
import org.weftsim.run.RunFailure;
import org.weftsim.save.Saver;

@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class ResumeTest {
  private static final Way[] EVERY_WAY = {THREADS, PLAIN, RANKS, HOSTILE, ONE_WORKER};

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "save/Menagerie.java",
        "kernel/Chaos.java",
        "kernel/Meddlers.java",
        "kernel/Villagers.java",
        "study/Kitchen.java",
        "examples/Clinic.java"
      })
  void aRunInLegsOnOtherEnginesGivesTheUnbrokenResult(String model) {
    Result last = saves(model, trial -> trial).relay(80, new double[] {5, 17, 30.5, 44}, EVERY_WAY);
    assertThat(last.outcome().events()).isGreaterThan(300);
  }

  @Test
  void parametersAndTheSeedComeFromTheSave() {
    UnaryOperator<Trial> chosen =
        trial -> trial.seed(9).set("motto", "\u03bb!").set("mood", "wild").set("opening", "friday");
    Saves saves = saves("save/Menagerie.java", chosen);
    Outcome unbroken = saves.trials().get().until(20).plain().outcome();
    saves.begin(ONE_WORKER, saves.trials().get().until(10)).outcome();
    for (Way way : List.of(PLAIN, ONE_WORKER)) {
      Result resumed = saves.resume(way, saves.model().trial().until(20), false);
      assertThat(resumed.outcome().results()).isEqualTo(unbroken.results());
      assertThat(resumed.out()).doesNotContain("initialized");
    }
  }

  @ParameterizedTest
  @CsvSource({"enough, 30, FINISHED", "tooMany, 30, STOPPED", "quiet, 20, DRAINED"})
  void anEndingComesAfterResumingAndHoldsWhenItIsResumedAgain(
      String parameter, int value, Outcome.Reason reason) {
    Result last =
        saves("kernel/Chaos.java", trial -> trial.set(parameter, value))
            .relay(3000, new double[] {8, 1000, 1500, 2000}, EVERY_WAY);
    assertThat(last.outcome().reason()).isEqualTo(reason);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "node = new Node();"})
  void workersAndRanksWithoutLpsHoldUpNoSave(String build) {
    CompiledModel model =
        new Sketch()
            .build(build)
            .start("after(1, new Tick());")
            .on("say(now()); after(1, event);")
            .compile();
    new Saves(model, folder.resolve("run.weft"))
        .relay(9, new double[] {2, 4, 6}, RANKS, THREADS, RANKS, HOSTILE);
  }

  @Test
  void aRunThatEndedBeforeItsStartsRunsThemWhenItIsResumed() {
    saves("kernel/Chaos.java", trial -> trial).relay(9, new double[] {0, 0, 0}, EVERY_WAY);
  }

  @ParameterizedTest
  @EnumSource(names = {"PLAIN", "THREADS", "HOSTILE"})
  void savesAtArbitraryMomentsAllLeadToTheUnbrokenResult(Way way) throws IOException {
    Saves saves = saves("kernel/Meddlers.java", trial -> trial.until(way == PLAIN ? 9000 : 1500));
    Outcome unbroken = saves.trials().get().plain().outcome();
    List<byte[]> copies = new ArrayList<>();
    Saver saver =
        new Saver(
            saves.file(),
            Saves.anonymous(),
            Optional.of(Duration.ofMillis(1)),
            attempt -> copies.add(read(saves.file())));

    Outcome saved = saves.run(way, saves.trials().get(), s -> s.attach(saver)).outcome();

    assertThat(saved.digest()).isEqualTo(unbroken.digest());
    assertThat(copies).hasSizeGreaterThan(2);
    Way next = way == PLAIN ? ONE_WORKER : PLAIN;
    for (int copy : new int[] {0, copies.size() / 2, copies.size() - 2}) {
      Files.write(saves.file(), copies.get(copy));
      Outcome resumed = saves.resume(next, saves.model().trial(), false).outcome();
      assertThat(resumed)
          .usingRecursiveComparison()
          .ignoringFields("seconds", "stats", "plugins")
          .isEqualTo(unbroken);
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"PLAIN", "ONE_WORKER"})
  void anEndTimeThatHasPassedIsRefused(Way way) {
    Saves saves = saves("kernel/Chaos.java", trial -> trial);
    saves.begin(way, saves.model().trial().until(10)).outcome();
    assertThat(saves.resume(way, saves.model().trial().until(9), false).failure())
        .hasMessageContainingAll("has reached time 9.0", "--until");
  }

  @Test
  void largeValuesDeepChainsAndLpsFromStaticInitializersSurvive() {
    CompiledModel model =
        new Sketch()
            .members(
                "@State static class Link { Link next; } record Bulk(ImmutableLongArray words) {}"
                    + " static final Node FIRST = new Node();")
            .fields(
                "long[] big = new long[300_000]; Link head; List<Integer> all = new StateList<>();")
            .start(
                "for (int i = 0; i < 100_000; i++) { big[3 * i] = i; all.add(i); Link link = new"
                    + " Link(); link.next = head; head = link; } send(this, 5, new"
                    + " Bulk(ImmutableLongArray.copyOf(big)));")
            .on(
                "int n = 0; for (Link l = head; l != null; l = l.next) n++; say(id() + \" \" + n +"
                    + " \" \" + event.hashCode() + \" \" + all.hashCode() + Arrays.hashCode(big));")
            .report("results.put(\"first\", FIRST.all.size());")
            .compile();
    Result last =
        new Saves(model, folder.resolve("run.weft"))
            .relay(9, new double[] {1, 2}, ONE_WORKER, PLAIN, ONE_WORKER);
    assertThat(last.lines()).hasSize(2).allMatch(line -> line.contains(" 100000 "));
  }

  @Test
  void aSaveThatDoesNotFitInMemorySaysSo() {
    CompiledModel model = new Sketch().fields("long[] big = new long[2_000_000];").compile();
    Saves saves = new Saves(model, folder.resolve("run.weft"));
    saves.begin(ONE_WORKER, model.trial()).outcome();
    RunFailure failure = saves.resume(ONE_WORKER, model.trial().memory(8 << 20), false).failure();
    assertThat(failure.kind()).isEqualTo(RunFailure.Kind.RESOURCE);
    assertThat(failure).hasMessageContaining("--memory");
  }

  @Test
  void anArrayThatHasBeenResumedStillRefusesWhatStateMayNotHold() {
    CompiledModel model =
        new Sketch()
            .fields("Object[] any = new Object[1];")
            .start("after(2, new Tick());")
            .on("any[0] = Stream.of(1);")
            .compile();
    Saves saves = new Saves(model, folder.resolve("run.weft"));
    saves.begin(PLAIN, model.trial().until(1)).outcome();
    for (Way way : List.of(PLAIN, ONE_WORKER)) {
      assertThat(saves.resume(way, model.trial().until(3), false).failure())
          .hasMessage(model.trial().plain().failure().getMessage());
    }
  }

  private Saves saves(String resource, UnaryOperator<Trial> chosen) {
    CompiledModel model = CompiledModel.ofResource(resource);
    return new Saves(model, () -> chosen.apply(model.trial()), folder.resolve("run.weft"));
  }

  private static byte[] read(Path file) {
    try {
      return Files.readAllBytes(file);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
