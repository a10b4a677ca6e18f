package org.weftsim.itests.process;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.weftsim.itests.harness.CompiledModel;
import org.weftsim.itests.harness.Result;
import org.weftsim.itests.harness.Trial;
import org.weftsim.itests.kernel.Engines;
import org.weftsim.itests.ranks.Jobs;
import org.weftsim.itests.save.Saves;
import org.weftsim.model.Snapshot;
import org.weftsim.run.Mode;
import org.weftsim.run.Outcome;

@Timeout(120)
class TaskTest {
  @Test
  void aTaskStartsAfterItsSpawnerAndIsAliveUntilItEnds() {
    assertThat(
            Script.lines(
                """
                Task[] worker = new Task[1];
                worker[0] = spawn(() -> { say(current() == worker[0]); hold(2); });
                say("spawned");
                spawn(() -> {
                  say(worker[0].tryJoin(1) + " " + worker[0].isAlive());
                  worker[0].join();
                  worker[0].join();
                  worker[0].interrupt("late");
                  say(worker[0].isAlive());
                });
                """))
        .containsExactly("0.0 spawned", "0.0 true", "1.0 false true", "2.0 false");
  }

  @Test
  void anInterruptedHoldLeavesNoEventBehind() {
    Result result =
        Script.run(
            Script.of(
                """
                Task sleeper = spawn(() -> {
                  try { hold(100); } catch (Interrupted e) { say(e.reason()); }
                  try { hold(100); } catch (Interrupted e) { say(e.reason()); }
                });
                self.later(3, () -> { sleeper.interrupt("one"); sleeper.interrupt(null); say("sent"); });
                """));
    assertThat(result.lines()).containsExactly("3.0 sent", "3.0 one", "3.0 null");
    assertThat(result.outcome().endTime()).isEqualTo(3);
  }

  @Test
  void aConditionIsTrueWhenItsWaitReturns() {
    assertThat(
            Script.lines(
                """
                for (String name : List.of("first", "second")) {
                  spawn(() -> { waitUntil(() -> a.count > 0); say(name + " " + a.count--); });
                }
                spawn(() -> say(tryWaitUntil(() -> a.count > 5, 2.5)));
                self.later(1, () -> a.count++);
                self.later(4, () -> a.count++);
                """))
        .containsExactly("1.0 first 1", "2.5 false", "4.0 second 1");
  }

  @Test
  void aSignalWakesAllOrTheFirstAndRemembersNothing() {
    assertThat(
            Script.lines(
                """
                Signal bell = new Signal();
                bell.fire();
                for (String name : List.of("x", "y", "z")) spawn(() -> { bell.await(); say(name); });
                spawn(() -> say(bell.tryAwait(1.5)));
                self.later(1, () -> say(bell.fireOne() + " " + bell.lineLength()));
                self.later(2, bell::fire);
                """))
        .containsExactly("1.0 true 3", "1.0 x", "1.5 false", "2.0 y", "2.0 z");
  }

  @Test
  void theFirstBranchEndsTheOthersAndTheyGiveBackWhatTheyGot() {
    assertThat(
            Script.lines(
                """
                Store<String> left = new Store<>(1), right = new Store<>(1);
                spawn(() -> {
                  say(waitAny(() -> say(left.take()), () -> { try { say(right.take()); } finally { say("lost"); } }));
                  say(right.size());
                  say(waitAny(left::take, () -> hold(2)) + " " + left.lineLength());
                  say(waitAny(() -> {}, right::take) + " " + right.size());
                  waitAll(() -> hold(3), () -> waitAny(() -> hold(1), () -> moveTo(b, 9)));
                  say("all");
                });
                self.later(1, () -> { left.put("l"); right.put("r"); });
                """))
        .containsExactly("1.0 l", "1.0 lost", "1.0 0", "1.0 1", "3.0 1 0", "3.0 0 1", "6.0 all");
  }

  @Test
  void whatABranchClaimsIsItsTasksAndAnInterruptionEndsItsBranches() {
    assertThat(
            Script.lines(
                """
                Servers saw = new Servers(1);
                spawn(() -> {
                  waitAll(() -> saw.acquire(5));
                  try {
                    waitAll(() -> { try { hold(9); } finally { say("branch"); } });
                  } catch (Interrupted e) { say(e.reason() == saw); }
                });
                at(2, () -> saw.preempt(0));
                """))
        .containsExactly("2.0 true", "2.0 branch");
  }

  @Test
  void aTaskIsFoundWhereverItHasGoneAndIsInterruptedWhereItSetOut() {
    assertThat(
            Script.lines(
                """
                Servers cart = new Servers(1);
                Task named = spawn(() -> {
                  moveTo(b, 1);
                  try { moveTo(c, 5); } catch (Interrupted e) { say(e.reason()); }
                  waitUntil(() -> b.count > 0);
                  say("at b");
                });
                spawn(() -> {
                  try (Claim claim = cart.acquire(1)) { moveTo(c, 1); hold(9); }
                  catch (Interrupted e) { say("evicted"); }
                });
                at(2, () -> named.interrupt("back"));
                at(3, () -> cart.preempt(0));
                at(4, () -> { moveTo(b, 0); b.count++; named.join(); say("joined"); });
                """))
        .containsExactly("2.0 back", "3.0 evicted", "4.0 at b", "4.0 joined");
  }

  @Test
  void aTravellingTaskTouchesNoOtherLp() {
    Trial trial =
        Script.of(
            "for (int i = 0; i < 9; i++) { int first = i; spawn(() -> tour(new Trip(\"t\","
                + " first))); }",
            """
            record Trip(String name, int first) {}
            static void tour(Trip trip) { for (long n = trip.first(); ; n += visit(n, 3)) {} }
            static int visit(long n, int depth) {
              if (depth > 0) return visit(n, depth - 1);
              Node next = n % 3 == 0 ? a : n % 3 == 1 ? b : c;
              moveTo(next, random().nextExponential());
              hold(random().nextExponential());
              return 1 + next.count++ % 2;
            }
            """);
    Outcome outcome = Script.run(trial.until(300).mode(Mode.TIMEWARP)).outcome();
    assertThat(outcome.stats().rollbacks()).isPositive();
    assertThat(outcome.stats().crossState().rendezvous()).isZero();
  }

  @Test
  void aWaitDeepInARecursionCostsNoMoreThanOneAtTheTop() {
    Trial trial =
        Script.of(
            "spawn(() -> say(sum(100_000)));",
            "static long sum(int n) { hold(1); if (n == 0) { moveTo(b, 0); return 0; } return n +"
                + " sum(n - 1); }");
    assertThat(Engines.sameAsPlain(trial.workers(1), Engines.parallel()).lines())
        .containsExactly("100001.0 5000050000");
  }

  @Test
  void aLoopThatWaitsMayWalkTheApisOwnCollections() {
    assertThat(
            Script.lines(
                """
                StateList<Integer> list = new StateList<>(List.of(1, 2));
                StateDeque<Integer> deque = new StateDeque<>(List.of(3));
                StateMap<Integer, Integer> map = new StateMap<>(Map.of(4, 5));
                spawn(() -> {
                  for (var rest = list.iterator(); rest.hasNext(); ) { hold(rest.next()); rest.remove(); }
                  for (int delay : deque) hold(delay);
                  for (int delay : map.values()) hold(delay);
                  for (var entry : map.entrySet()) { hold(entry.getKey()); say(entry.getValue()); }
                  for (int delay : List.of(1, 2).reversed()) hold(delay);
                  for (int delay : IntStream.range(0, 3).boxed().toList()) hold(delay);
                  for (int delay : Collections.unmodifiableList(List.of(7))) hold(delay);
                  for (int delay : new StateSet<>(List.of(1))) hold(delay);
                  say(list);
                });
                """))
        .containsExactly("15.0 5", "29.0 []");
  }

  @Test
  void theBreweryGivesWhatSimPyDoesInEveryWay(@TempDir Path folder) {
    CompiledModel brewery = CompiledModel.ofResource("process/Brewery.java");
    Map<String, Object> results = brewery.trial().until(5000).plain().outcome().results();
    assertThat(results.values())
        .containsExactly(30521L, 3255L, 1106L, 30506L, 3113L, 100155.19074346604);

    Trial brief = brewery.trial().until(300);
    Result checked = Engines.sameAsPlainEveryWay(brief).getLast();
    assertThat(checked.outcome().stats().rollbacks()).isPositive();
    assertThat(Jobs.threaded(brewery.trial().until(300).workers(1), 2).observed())
        .isEqualTo(checked.observed());
    new Saves(brewery, folder.resolve("save"))
        .relay(300, new double[] {50, 100, 150, 200, 250}, Saves.Way.values());
  }

  @Test
  void tasksGoOnAsTheStateMovesBetweenTheHeapAndStocks() {
    CompiledModel brewery = CompiledModel.ofResource("process/Brewery.java");
    Result moved =
        brewery
            .trial()
            .until(400)
            .workers(2)
            .mode(Mode.PLAIN)
            .swap(100, Mode.ROLE, "timewarp")
            .swap(200, Mode.ROLE, "plain")
            .swap(300, Mode.ROLE, "window")
            .run(Engines.parallel());
    assertThat(moved.observed()).isEqualTo(brewery.trial().until(400).plain().observed());
    assertThat(moved.outcome().stats().modes().handOvers()).isEqualTo(3);
  }

  @Test
  void theExamplesOfTheManualAndTheReadmeRun() throws IOException {
    for (String page : List.of("../README.md", "../docs/processes.md")) {
      String text = Files.readString(Path.of(page));
      int start = text.indexOf("```java") + "```java".length();
      Trial trial =
          CompiledModel.ofSource(text.substring(start, text.indexOf("```", start))).trial();
      Result result = Engines.sameAsPlain(trial.until(500).workers(2), Engines.parallel());
      assertThat(((Snapshot.Summary) result.outcome().results().get("wait")).mean()).isPositive();
    }
  }

  @Test
  void aMillionWaitingTasksFitInAGigabyte() {
    Trial trial =
        Script.of(
            "Signal bell = new Signal(); for (int i = 0; i < 1_000_000; i++) spawn(() -> {"
                + " bell.await(); }); self.later(1, () -> say(bell.lineLength()));");
    Result result = Engines.run(trial.until(1.5).workers(1).memory(1L << 30));
    assertThat(result.lines()).containsExactly("1.0 1000000");
  }
}
