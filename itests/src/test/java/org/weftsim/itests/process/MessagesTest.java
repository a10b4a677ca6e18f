package org.weftsim.itests.process;

import static java.io.OutputStream.nullOutputStream;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.weftsim.itests.harness.Trial;
import org.weftsim.itests.kernel.Engines;
import org.weftsim.itests.ranks.Jobs;
import org.weftsim.run.Plan;
import org.weftsim.run.Run;
import org.weftsim.run.Settings;
import org.weftsim.run.Steering;

@Timeout(120)
class MessagesTest {
  private static final String REFUSED = "the model is refused:\n  ";

  @Test
  void aFailureHasTheTasksWholeStackAndWhatTheOthersWaitFor() {
    assertThat(
            Script.failure(
                """
                spawn(() -> outer());
                spawn(() -> new Store<String>(1).take());
                """,
                """
                static void outer() { try { middle(); }
                  finally { hold(1); } }
                static void middle() { inner(); }
                static void inner() { hold(1);
                  fail(); }
                static void fail() { throw new IllegalStateException("no"); }
                """))
        .isEqualTo(
            """
            LP 0 (M$Node) failed at time 2.0 in a task:
              java.lang.IllegalStateException: no
                at M.fail(M.java:10)
                at M.inner(M.java:9)
                at M.middle(M.java:7)
                at M.outer(M.java:5)
                at M.lambda$script$0(M.java:2)
              task 1: waits for an item of a store
                at M.lambda$script$1(M.java:3)\
            """);
  }

  @Test
  void anInterruptionThatNobodyCatchesNamesItsWait() {
    assertThat(
            Script.failure(
                "spawn(() -> { moveTo(b, 1); current().interrupt(7); nap(); });",
                "static void nap() { hold(5); }"))
        .isEqualTo(
            """
            LP 1 (M$Node) failed at time 1.0 in a task:
              org.weftsim.process.Interrupted: the task was interrupted with the reason 7; catch Interrupted around each wait where that may happen
                at M.nap(M.java:4)
                at M.lambda$script$0(M.java:2)\
            """);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          hold(1);                                                   | 2 | a wait outside a task
          nap(); spawn(M::nap);                                      | 2 | a wait outside a task
          maybe(true);                                               | 5 | a wait outside a task
          new Servers(1).acquire();                                  | 2 | a wait outside a task
          spawn(() -> List.of(1).forEach(x -> hold(1)));             | 2 | a wait in code that the JDK
          spawn(() -> DoubleStream.of(1).forEach(Task::hold));       | 2 | a wait in code that the JDK
          spawn(() -> waitUntil(() -> { nap(); return true; }));     | 4 | a wait in code that the JDK
          spawn(() -> new Slow());                                   | 6 | a wait in a constructor
          spawn(() -> { var s = Stream.of(1); nap(); s.count(); });  | 2 | the local s is used after a wait
          """)
  void aWaitThatCannotWorkIsRefusedWithItsLine(String code, int line, String fault) {
    String members =
        """
        static void nap() { hold(1); }
        static void maybe(boolean yes) { if (yes) hold(1); }
        static class Slow { Slow() { hold(1); } }
        """;
    assertThat(Script.of(code, members).plain().failure().getMessage())
        .startsWith(REFUSED + "M.java:" + line + ", in ")
        .contains(fault)
        .hasLineCount(2);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          new Store<String>(1).take();                                                     | a wait outside a task
          spawn(() -> maybe(true)); maybe(true);                                           | a wait outside a task
          Runnable r = () -> hold(1); spawn(r); self.later(1, r);                          | a wait outside a task
          spawn(() -> { Consumer<Integer> c = x -> hold(x); c.accept(1); List.of(1).forEach(c); });      | a wait in code that the JDK
          spawn(() -> { IntConsumer c = x -> hold(x); c.andThen(c).accept(1); });          | a wait in code that the JDK
          spawn(() -> List.of(1, 2).forEach(new Store<Integer>(1)::put));                  | a wait in code that the JDK
          spawn(() -> say(new Object() { public String toString() { hold(1); return ""; } })); | a wait in code that the JDK
          spawn(() -> { maybe(true); new Slow(); });                                       | a wait in a constructor
          spawn(() -> { Object s = Stream.of(1); if (a.count > 0) s = 1; hold(1); say(s); }); | a stream cannot be kept in state
          spawn(() -> hold(-1));                                                           | the delay is -1.0
          spawn(() -> new Signal().tryAwait(Double.NaN));                                  | the patience is NaN
          spawn(() -> new Tank(5, 0).take(6));                                             | could never end
          spawn(() -> new Servers(2).acquireSeveral(3));                                   | could never end
          spawn(() -> current().join());                                                   | its own end
          current();                                                                       | only inside a task
          new Tank(5, 6);                                                                  | a tank's level is 6.0
          new Servers(0);                                                                  | use 1 or more
          """)
  void whatOnlyTheRunShowsFailsWithItsLine(String code, String fault) {
    String members =
        """
        static void maybe(boolean yes) { if (yes) hold(1); }
        static class Slow { Slow() { maybe(true); } }
        """;
    assertThat(Script.failure(code, members))
        .startsWith("LP 0 (M$Node) failed")
        .contains(fault, "(M.java:" + Script.FIRST_LINE + ")");
  }

  @Test
  void aRunThatDrainsSaysHowManyWaitAndWhere() {
    Trial trial =
        Script.of(
            """
            spawn(() -> { new Signal().await(); });
            for (Node node : List.of(b, c, c)) spawn(() -> { moveTo(node, 1);
              new Tank(1, 0).take(1); });
            """);
    String note =
        """
        weft: note: the run drained with 4 tasks waiting:
          3 in LP 1 and 1 other, for an amount from a tank at M.lambda$script$1(M.java:4)
          1 in LP 0, for a signal at M.lambda$script$0(M.java:2)
        """;
    assertThat(Script.run(trial).err()).isEqualTo(note);
    assertThat(Jobs.checked(trial.workers(1), 3, 1).err()).isEqualTo(note);
    assertThat(trial.until(0.5).plain().err()).isEmpty();
  }

  @Test
  void inspectShowsEachTasksStackAndWait() throws InterruptedException {
    Trial trial =
        Script.of(
            """
            Servers desk = new Servers(1); self.kept = List.of(desk, new Store<>(2), spawn(() -> visit(desk)));
            spawn(() -> visit(desk));
            """,
            """
            static void visit(Servers desk) { try (Claim claim = desk.acquire()) {
              hold(5); } }
            """);
    Settings settings =
        trial.settings(nullOutputStream(), nullOutputStream()).with(new Plan(List.of(), true));
    Run run = Engines.parallel().start(trial.model().programs(), settings);
    Steering steering = run.steering().orElseThrow();
    steering.runTo(1);
    steering.awaitHalt();
    Map<String, String> fields = steering.inspect(0).fields();
    steering.runTo(Double.POSITIVE_INFINITY);
    run.await();

    assertThat(fields)
        .containsExactly(
            entry("count", "0"),
            entry(
                "kept",
                "[Servers[1 of 1 busy, 1 in line], Store[0 of 2, 0 wait to put, 0 to take], Task[0"
                    + " of LP 0]]"),
            entry(
                "task 0",
                "waits for time 5.0\n    at M.visit(M.java:6)\n    at M.lambda$script$0(M.java:2)"),
            entry(
                "task 1",
                """
                waits for a server
                    at M.visit(M.java:5)
                    at M.lambda$script$1(M.java:3)\
                """));
  }
}
