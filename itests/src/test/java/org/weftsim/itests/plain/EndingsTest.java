package org.weftsim.itests.plain;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.OutputStream;
import java.time.Duration;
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
import org.weftsim.plain.PlainEngine;
import org.weftsim.run.Outcome;
import org.weftsim.run.Run;
import org.weftsim.run.RunFailure;
import org.weftsim.run.StateLocation;

class EndingsTest {
  private static final String TICKING = "after(1, new Tick());";

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          after(1, event);                                               | 3  | UNTIL    | 3 | 4
          after(1, event);                                               | 0  | UNTIL    | 0 | 0
          if (now() < 2) after(1, event);                                | 9  | DRAINED  | 2 | 4
          after(Double.POSITIVE_INFINITY, event);                        | 9  | UNTIL    | 9 | 2
          cancel(after(50, event));                                      | 9  | DRAINED  | 1 | 2
          after(1, event); if (now() > id()) finish();                   | 9  | FINISHED | 2 | 4
          after(1, event); if (now() == 2) stop();                       | 9  | STOPPED  | 2 | 3
          if (id() == 1) stop(); finish();                               | 9  | STOPPED  | 1 | 2
          """)
  void endsByOneRule(String on, double until, Outcome.Reason reason, double time, long events) {
    Outcome outcome =
        new Sketch()
            .fields("double time() { return now(); }")
            .start(TICKING)
            .on(on)
            .build("node = new Node(); new Node();")
            .report("results.put(\"now\", node.time());")
            .trial()
            .until(until)
            .plain()
            .outcome();
    assertThat(
            List.of(
                outcome.reason(),
                outcome.endTime(),
                outcome.events(),
                outcome.results().get("now")))
        .isEqualTo(List.of(reason, time, events, time));
  }

  @Test
  void noLpsIsDrainedAtZero() {
    assertThat(new Sketch().build("").trial().until(5).plain().observed())
        .startsWith("DRAINED at 0.0");
  }

  @Test
  void startDoesNotRunAtTheEndTime() {
    assertThat(new Sketch().start("say(1);").trial().until(0).plain().lines()).isEmpty();
  }

  @Test
  void modelsOwnEndTimeIsAskedAfterBuild() {
    Sketch sketch =
        new Sketch()
            .members("double end; public double until() { return end; }")
            .start(TICKING)
            .on(TICKING);
    assertThat(sketch.build("new Node(); end = 4;").trial().plain().outcome().endTime())
        .isEqualTo(4);
    assertThat(sketch.build("end = Double.NaN;").trial().plain().observed())
        .startsWith("MODEL: the model's until() gave NaN");
  }

  @Test
  void failureNamesTheLpTheTimeTheEventAndTheLine() {
    Result result =
        new Sketch()
            .start(TICKING)
            .on("say(\"before\"); send(this, Double.NaN, event);")
            .trial()
            .plain();
    assertThat(result.failure().kind()).isEqualTo(RunFailure.Kind.MODEL);
    assertThat(result.failure().getMessage())
        .startsWith("LP 0 (M$Node) failed at time 1.0 in event Tick[]")
        .endsWith("use zero or more\n    at M$Node.on(M.java:8)");
    assertThat(result.out()).isEqualTo("before\n");
  }

  @Test
  void callsOutsideTheirPhaseFail() {
    Sketch sketch = new Sketch().fields("void early() { send(this, -1, null); }");
    assertThat(sketch.build("new Node().early();").trial().plain().failure())
        .hasMessageContainingAll("build()", "send works only inside an event");
    assertThat(new Sketch().start("new Node();").trial().plain().failure())
        .hasMessageContaining("only be created in build()");
  }

  @Test
  void failingInitializerShowsItsOwnException() {
    assertThat(
            new Sketch()
                .members("static int n = Integer.parseInt(\"x\");")
                .trial()
                .plain()
                .observed())
        .startsWith("MODEL: the model failed in a static initializer")
        .contains(":\n  java.lang.NumberFormatException", "M.<clinit>(M.java:4)");
  }

  @Test
  void exhaustedHeapIsAResourceFailure() {
    Result result =
        new Sketch()
            .start(
                "try { say(new long[Integer.MAX_VALUE - 8].length); } catch (Throwable t) { say(t);"
                    + " }")
            .trial()
            .plain();
    assertThat(result.failure().kind()).isEqualTo(RunFailure.Kind.RESOURCE);
  }

  @Test
  void overflowingTheStackFailsTheModel() {
    Result result =
        new Sketch().start("try { start(); } catch (Throwable t) { say(t); }").trial().plain();
    assertThat(result.observed()).startsWith("MODEL").contains("StackOverflowError");
  }

  @Test
  @Timeout(60)
  void lostOutputEndsTheRun() throws IOException {
    OutputStream closed = OutputStream.nullOutputStream();
    closed.close();
    CompiledModel model = new Sketch().start(TICKING).on(TICKING + "say(1);").compile();
    Run run =
        new PlainEngine()
            .start(model.load(StateLocation.HEAP), model.trial().settings(closed, closed));
    assertThatThrownBy(run::await).hasMessageContaining("cannot write the model's output");
  }

  /** The run's thread must really end, which an engine that only stopped waiting would not show. */
  @ParameterizedTest
  @Timeout(60)
  @ValueSource(
      strings = {
        "while (true) {}",
        "do { n++; } while (n != 0.5);",
        "while (true) { try { while (true) n++; } catch (Throwable t) { n--; } }",
        "while (true) { try { synchronized (this) { while (true) n++; } } finally { continue; } }",
        "twice(200);",
        "Stream.generate(this::one).forEach(Objects::requireNonNull);",
        "IntStream.iterate(0, i -> i).sum();",
        "random().doubles().sum();",
        "new Iterator<Object>() { public boolean hasNext() { return true; } public Object next() {"
            + " return 1; } }.forEachRemaining(Objects::hashCode);",
        "int[] a = new int[1 << 22]; while (true) for (int i = 0; i < a.length; i++) a[i] += i;",
        "int[] a = new int[9]; for (int i = 0; i < a.length; i++) { a[i]++; i &= 3; }",
        "after(1, new Tick());"
      })
  void interruptEndsEndlessCode(String code) throws Exception {
    CompiledModel model =
        new Sketch()
            .fields(
                "long n; int one() { return 1; } void twice(int d) { if (d > 0) { again(d - 1);"
                    + " again(d - 1); } } void again(int d) { twice(d); }")
            .start("say(1); " + code)
            .on(TICKING)
            .compile();
    CompletableFuture<Thread> running = new CompletableFuture<>();
    OutputStream out =
        new OutputStream() {
          @Override
          public void write(int b) {
            running.complete(Thread.currentThread());
          }
        };
    Run run =
        new PlainEngine().start(model.load(StateLocation.HEAP), model.trial().settings(out, out));
    Thread thread = running.get();
    run.interrupt();
    assertThatThrownBy(run::await)
        .isInstanceOfSatisfying(
            RunFailure.class, e -> assertThat(e.kind()).isEqualTo(RunFailure.Kind.INTERRUPTED));
    assertThat(thread.join(Duration.ofSeconds(20))).isTrue();
  }
}
