package org.weftsim.itests.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.OutputStream;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.weftsim.itests.harness.CompiledModel;
import org.weftsim.itests.harness.Result;
import org.weftsim.itests.harness.Sketch;
import org.weftsim.itests.harness.Trial;
import org.weftsim.run.Outcome;
import org.weftsim.run.Run;
import org.weftsim.run.RunFailure;
import org.weftsim.run.Settings;
import org.weftsim.run.StateLocation;

@Timeout(120)
class FailureTest {
  /**
   * One LP opens the other's gate just before each of that one's ticks. In order, no tick finds the
   * gate shut; one that runs ahead does.
   */
  private static Trial gate(String whenShut, String always) {
    return new Sketch()
        .members(
            "record Open() {} static Node guard;"
                + " static int dive(int n) { return dive(n + 1) + 1; }")
        .build("node = new Node(); guard = new Node();")
        .fields("boolean open; long[] big; long spins;")
        .start("after(id() == 0 ? 0.5 : 1, new Tick());")
        .on(
            ("if (event instanceof Open) { open = true; return; } after(1, event); %s"
                    + " if (id() == 0) { send(guard, 0, new Open()); return; }"
                    + " if (!open) { %s } open = false;")
                .formatted(always, whenShut))
        .trial()
        .until(60)
        .memory(32 << 20);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "throw new IllegalStateException();",
        "say(\"shut\"); after(-1, event);",
        "while (!open) spins++;",
        "while (!open) { try { while (!open) spins++; } catch (Throwable t) { spins--; } }",
        "while (!open) say(\"shut\");",
        "while (!open) after(1, event);",
        "spins = dive(0);",
        "big = new long[Integer.MAX_VALUE - 16];",
        "big = new long[4_190_000];",
        "node.spins++; throw new IllegalStateException();",
        "while (node.spins >= 0) node.spins ^= 1;",
        "guard = this;",
        "stop();"
      })
  void whatOnlySpeculationMeetsIsNeverHeardOf(String whenShut) {
    List<Result> results = Engines.sameAsPlainEveryWay(gate(whenShut, ""));
    assertThat(results).allMatch(result -> result.outcome().reason() == Outcome.Reason.UNTIL);
    assertThat(results.getLast().outcome().stats().deferredEvents()).isPositive();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "throw new IllegalStateException(\"no\"); | IllegalStateException: no",
        "after(-1, event);                       | the delay is -1.0",
        "after(Double.NaN, event);               | the delay is NaN",
        "spins = dive(0);                        | StackOverflowError",
        "big[0]++;                               | NullPointerException",
        "new Node();                             | only be created in build"
      })
  void aCommittedFailureReadsAsInThePlainEngine(String code, String cause) {
    Trial trial = gate("", "say(now()); if (now() == 40) { " + code + " }");
    for (Result result : Engines.failsAsPlainEveryWay(trial)) {
      assertThat(result.failure().kind()).isEqualTo(RunFailure.Kind.MODEL);
      assertThat(result.failure()).hasMessageContainingAll("LP 1", "time 40.0", cause, "(M.java:");
      assertThat(result.out()).endsWith("39.5\n40.0\n");
    }
  }

  @Test
  void longEventsAreNotMistakenForEndlessOnes() {
    Trial trial = gate("", "for (int i = 0; i < 700_000; i++) spins += i ^ spins >> 3;");
    Outcome.Stats stats =
        Engines.sameAsPlain(trial.workers(2).check(1), Engines.parallel()).outcome().stats();
    assertThat(stats.deferredEvents()).isLessThan(10);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void anInterruptEndsEvenAnEndlessEvent(int workers) {
    CompiledModel model =
        new Sketch()
            .build("node = new Node(); new Node();")
            .start("after(1 + id(), new Tick());")
            .on("if (now() > 9) { say(\"stuck\"); while (true) {} } after(1, event);")
            .compile();
    CompletableFuture<Boolean> stuck = new CompletableFuture<>();
    OutputStream out =
        new OutputStream() {
          @Override
          public void write(int value) {
            stuck.complete(true);
          }
        };
    Settings settings = model.trial().workers(workers).settings(out, out);
    Run run = Engines.parallel().start(model.load(StateLocation.STOCKS), settings);
    stuck.join();
    run.interrupt();
    assertThatThrownBy(run::await)
        .isInstanceOfSatisfying(
            RunFailure.class, e -> assertThat(e.kind()).isEqualTo(RunFailure.Kind.INTERRUPTED));
  }
}
