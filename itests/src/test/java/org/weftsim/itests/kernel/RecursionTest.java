package org.weftsim.itests.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.weftsim.engine.SimulationThread.MAX_DEPTH;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.weftsim.itests.harness.CompiledModel;
import org.weftsim.itests.harness.Result;
import org.weftsim.itests.harness.Sketch;
import org.weftsim.itests.harness.Trial;

@Timeout(120)
class RecursionTest {
  private static final CompiledModel CHAIN =
      new Sketch()
          .members(
              """
              @Param("") static int n;
              @State static class Link {
                Link next; int[] weight = {1};
                int sum() { return next == null ? weight[0] : weight[0] + next.sum(); }
              }
              """)
          .start("if (id() == 1) after(1, new Tick());")
          .on(
              """
              Link head = null;
              for (int i = 0; i < n; i++) { Link link = new Link(); link.next = head; head = link; }
              say(head.sum());
              """)
          .build("new Node(); new Node();")
          .compile();

  @Test
  void theStatedDepthWorksInEveryEngine() {
    List<Result> results = Engines.sameAsPlainEveryWay(CHAIN.trial().set("n", MAX_DEPTH));
    assertThat(results.getLast().lines()).containsExactly("1000000");
  }

  @Test
  void oneCallMoreFailsAlikeInBothEngines() {
    Trial trial = CHAIN.trial().set("n", MAX_DEPTH + 1).workers(2);
    assertThat(Engines.failsAsPlain(trial, Engines.parallel()).failure())
        .hasMessageContainingAll("event Tick[]", "over 1000000 calls deep", "M$Link.sum(M.java:4)");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "static void dive() { other(); } static void other() { dive(); }",
        "static IntSupplier s = () -> help(); static int help() { return s.getAsInt(); }"
            + " static void dive() { help(); }",
        "static class C { C() { new C(); } } static void dive() { new C(); }",
        "static void dive() { Consumer<Object> f = g -> ((Consumer<Object>) g).accept(g);"
            + " f.accept(f); }",
        "static class C { public int hashCode() { return Objects.hashCode(this); } }"
            + " static void dive() { new C().hashCode(); }"
      })
  void everyKindOfRecursionIsCounted(String members) {
    Trial trial = new Sketch().members(members).build("dive();").trial();
    assertThat(trial.plain().failure()).hasMessageContaining("over 1000000 calls deep");
  }

  @Test
  void callsThatAnExceptionHasEndedNoLongerCount() {
    Trial trial =
        new Sketch()
            .members("static int dive(int n) { return n == 0 ? 1 / n : dive(n - 1); }")
            .start(
                """
                int caught = 0;
                for (int i = 0; i < 120; i++) {
                  try { dive(10_000); } catch (ArithmeticException e) { caught++; }
                }
                say(caught);
                """)
            .trial();
    assertThat(Engines.sameAsPlain(trial.workers(1), Engines.parallel()).lines())
        .containsExactly("120");
  }

  /** Such events are short, so nothing but their depth keeps them from running speculatively. */
  @ParameterizedTest
  @ValueSource(ints = {99_000, 101_000})
  void aDeepEventRunsAtACut(int depth) {
    Trial trial =
        new Sketch()
            .members(
                """
                @Param("") static int depth;
                static int dive(int n) { return n == 0 ? 0 : 1 + dive(n - 1); }
                """)
            .start("after(1, new Tick());")
            .on("say(dive(depth)); after(1, event);")
            .build("new Node(); new Node();")
            .trial()
            .set("depth", depth)
            .until(6);
    long deferred = Engines.sameAsPlainEveryWay(trial).getLast().outcome().stats().deferredEvents();
    assertThat(deferred > 0).isEqualTo(depth > 100_000);
  }
}
