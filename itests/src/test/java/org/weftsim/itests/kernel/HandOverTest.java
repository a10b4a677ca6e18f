package org.weftsim.itests.kernel;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.weftsim.itests.harness.CompiledModel;
import org.weftsim.itests.harness.Result;
import org.weftsim.itests.harness.Sketch;
import org.weftsim.itests.harness.Trial;
import org.weftsim.plain.PlainEngine;
import org.weftsim.run.Engine;
import org.weftsim.run.Mode;
import org.weftsim.run.Outcome;
import org.weftsim.run.Plan;
import org.weftsim.run.Run;
import org.weftsim.run.Settings;
import org.weftsim.run.Steering;
import org.weftsim.run.Trace;
import org.weftsim.save.SaveFile;
import org.weftsim.save.SavedModel;
import org.weftsim.save.Saver;

/** Nothing that a user sees may notice that the state has moved between the heap and stocks. */
@Timeout(180)
class HandOverTest {
  private static final List<String> TOUR =
      List.of("plain", "timewarp", "plain", "window", "sequential", "plain", "auto");

  @TempDir Path folder;

  private static Trial touring(Trial trial, double until) {
    for (int leg = 0; leg < TOUR.size(); leg++) {
      trial.swap(until * (leg + 1) / (TOUR.size() + 1), Mode.ROLE, TOUR.get(leg));
    }
    return trial.until(until).mode(Mode.SEQUENTIAL);
  }

  private static Engine with(Object attachment, Engine engine) {
    return (source, settings) -> engine.start(source, settings.attach(attachment));
  }

  private static String traced(Trial trial, Engine engine, int leastHandOvers) {
    ByteArrayOutputStream rows = new ByteArrayOutputStream();
    Result result =
        trial.run(with(new Trace(_ -> true, 0, Double.POSITIVE_INFINITY, () -> rows), engine));
    assertThat(result.outcome().stats().modes().handOvers()).isGreaterThanOrEqualTo(leastHandOvers);
    return result.observed() + rows.toString(UTF_8);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "kernel/Chaos",
        "kernel/Meddlers",
        "kernel/Villagers",
        "save/Menagerie",
        "study/Kitchen"
      })
  void resultsOutputAndTracesAreThoseOfThePlainEngine(String name) {
    CompiledModel model = CompiledModel.ofResource(name + ".java");
    String expected = traced(model.trial().until(80), new PlainEngine(), 0);
    assertThat(traced(touring(model.trial(), 80), Engines.parallel(), 5)).isEqualTo(expected);
    for (int seed = 0; seed < 2; seed++) {
      assertThat(traced(model.trial().until(80).check(seed), Engines.parallel(), 2))
          .isEqualTo(expected);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"plain", "timewarp"})
  void aSaveAfterHandOversResumesAsAnUnbrokenRunWouldGoOn(String lastMode) throws IOException {
    CompiledModel model = CompiledModel.ofResource("save/Menagerie.java");
    Path file = folder.resolve("run.weft");
    Saver saver =
        new Saver(file, new SavedModel("test", Map.of(), new byte[0]), Optional.empty(), _ -> {});
    Outcome first =
        touring(model.trial(), 40)
            .swap(38, Mode.ROLE, lastMode)
            .run(with(saver, Engines.parallel()))
            .outcome();
    assertThat(first.stats().modes().handOvers()).isGreaterThanOrEqualTo(5);
    Outcome whole = model.trial().until(80).plain().outcome();
    try (SaveFile save = SaveFile.open(file)) {
      Engine engine = Engines.parallel();
      Outcome rest =
          model
              .trial()
              .until(80)
              .check(3)
              .run((source, settings) -> engine.start(source, save.resume(settings)))
              .outcome();
      assertThat(rest.digest()).isEqualTo(whole.digest());
      assertThat(rest.results()).isEqualTo(whole.results());
      assertThat(rest.stats().modes().handOvers()).isGreaterThanOrEqualTo(2);
      assertThat(rest.stats().modes().total()).isEqualTo(whole.events() - first.events());
    }
  }

  private static Sketch ticking(String on) {
    return new Sketch().start("send(this, 1, new Tick());").on("send(this, 1, event); " + on);
  }

  @Test
  void staticInitializersPrintOnceAndAFailureReadsTheSame() {
    Trial trial =
        ticking("say(now()); if (now() == 70) throw new IllegalStateException();")
            .members("static { say(\"once\"); System.err.println(\"too\"); }")
            .trial();
    Result plain = trial.until(80).plain();
    assertThat(plain.failure()).hasMessageContaining("failed at time 70.0");
    for (String mode : List.of("plain", "timewarp")) {
      assertThat(
              touring(trial.model().trial(), 64)
                  .swap(65, Mode.ROLE, mode)
                  .until(80)
                  .run(Engines.parallel())
                  .observed())
          .isEqualTo(plain.observed());
    }
  }

  @Test
  void aRunCanBePausedInspectedAndInterruptedOnTheHeap() throws InterruptedException {
    Trial trial = ticking("ticks++;").fields("long ticks;").trial();
    Settings settings =
        trial.settings(OutputStream.nullOutputStream(), OutputStream.nullOutputStream());
    Run run =
        Engines.parallel()
            .start(trial.model().programs(), settings.with(new Plan(List.of(), true)));
    Steering steering = run.steering().orElseThrow();
    assertThat(steering.choose(Mode.ROLE, "plain").mode()).isEqualTo(Mode.PLAIN);
    for (int time = 100; time <= 200; time += 100) {
      steering.runTo(time);
      Steering.Status status = steering.awaitHalt();
      assertThat(status.stats().modes().plain()).isEqualTo(time - 1);
      assertThat(status.pendingEvents()).isOne();
      assertThat(steering.inspect(0).fields()).containsEntry("ticks", Integer.toString(time - 1));
    }
    assertThatThrownBy(() -> steering.choose(Mode.ROLE, "plane"))
        .hasMessageContaining("did you mean 'plain'");
    steering.runTo(300);
    assertThat(steering.awaitHalt().stats().modes().plain()).isEqualTo(299);
    steering.runTo(Double.POSITIVE_INFINITY);
    run.interrupt();
    assertThatThrownBy(run::await).hasMessage("interrupted");
  }

  @Test
  void aStateThatCannotBeCopiedStaysOnTheHeap() {
    Trial trial =
        ticking("if (now() == 1) hidden.add(new StringWriter());")
            .members("static final List<Object> hidden = new ArrayList<>();")
            .trial()
            .until(5);
    Result result = trial.mode(Mode.PLAIN).swap(3, Mode.ROLE, "sequential").run(Engines.parallel());
    assertThat(result.outcome().stats().modes().plain()).isEqualTo(4);
    assertThat(result.observed()).isEqualTo(trial.plain().observed());
  }
}
