package org.weftsim.itests.process;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(120)
class ResourcesTest {
  private static final String USE =
      """
      static void use(String name, Supplier<Claim> get, double time) {
        spawn(() -> {
          try (Claim claim = get.get()) {
            say(name + (claim == null ? " gives up" : " begins"));
            hold(time);
          } catch (Interrupted e) { say(name + " is interrupted"); }
        });
      }
      """;

  private static List<String> lines(String start) {
    return Script.run(Script.of(start, USE)).lines();
  }

  @Test
  void serversGoByPriorityThenArrivalAndNobodyPushesIn() {
    assertThat(
            lines(
                """
                Servers desk = new Servers(1);
                spawn(() -> {
                  Claim claim = desk.acquire();
                  hold(1);
                  claim.close();
                  claim.close();
                  say(desk.available() + " " + desk.tryAcquire(-9, 0));
                });
                use("low", () -> desk.acquire(2), 1);
                use("early", () -> desk.acquire(1), 1);
                use("late", () -> desk.acquire(1), 1);
                use("hasty", () -> desk.tryAcquire(3, 2.5), 0);
                """))
        .containsExactly(
            "1.0 0 null",
            "1.0 early begins",
            "2.0 late begins",
            "2.5 hasty gives up",
            "3.0 low begins");
  }

  @Test
  void aLongLineKeepsItsOrderWhileSomeLeaveIt() {
    List<String> served =
        lines(
            """
            Servers desk = new Servers(1);
            spawn(() -> { try (Claim claim = desk.acquire()) { hold(10); } });
            for (int i = 0; i < 200; i++) {
              int number = i, priority = random().nextInt(20);
              spawn(() -> {
                try (Claim claim = desk.tryAcquire(priority, number % 3 == 0 ? 1 + number % 7 : 99)) {
                  if (claim != null) say(1_000_000 + 1000 * priority + number);
                }
              });
            }
            """);
    assertThat(served).hasSize(133).isSorted();
  }

  @Test
  void preemptionEvictsTheLastHolderOfAHigherNumber() {
    assertThat(
            lines(
                """
                Servers desks = new Servers(2);
                use("old", () -> desks.acquire(5), 9);
                use("new", () -> desks.acquire(5), 9);
                at(1, () -> use("equal", () -> desks.tryPreempt(5, 1), 0));
                at(3, () -> use("urgent", () -> desks.preempt(4), 1));
                """))
        .containsExactly(
            "0.0 old begins",
            "0.0 new begins",
            "2.0 equal gives up",
            "3.0 urgent begins",
            "3.0 new is interrupted");
  }

  @Test
  void aClaimOfSeveralHoldsUpTheLineAndTheCapacityMayChange() {
    assertThat(
            lines(
                """
                Servers crew = new Servers(3);
                use("two", () -> crew.acquireSeveral(2), 4);
                use("three", () -> crew.acquireSeveral(3), 1);
                use("one", crew::acquire, 1);
                self.later(2, () -> crew.setCapacity(0));
                self.later(6, () -> crew.setCapacity(4));
                self.later(8, () -> say(Math.round(1000 * crew.utilisation()) + " " + crew.waits().sum() + " " + crew.waiting().area()));
                """))
        .containsExactly(
            "0.0 two begins", "6.0 three begins", "6.0 one begins", "8.0 857 12.0 12.0");
  }

  @Test
  void anInterruptedWaitGivesBackWhatItHadJustBeenGiven() {
    assertThat(
            lines(
                """
                Servers desk = new Servers(1);
                Store<String> shelf = new Store<>(1);
                Tank vat = new Tank(5, 0);
                Claim[] held = new Claim[1];
                spawn(() -> held[0] = desk.acquire());
                List<Task> tasks = new ArrayList<>();
                for (Runnable wait : List.<Runnable>of(desk::acquire, shelf::take, () -> vat.take(2))) {
                  tasks.add(spawn(() -> { try { wait.run(); say("served"); } catch (Interrupted e) { say(e.reason()); } }));
                }
                use("next", desk::acquire, 0);
                self.later(1, () -> {
                  tasks.forEach(task -> task.interrupt("stop"));
                  held[0].close();
                  shelf.put("x");
                  vat.put(3);
                });
                self.later(2, () -> say(shelf.size() + " " + vat.level()));
                """))
        .containsExactly("1.0 stop", "1.0 stop", "1.0 stop", "1.0 next begins", "2.0 1 3.0");
  }

  @Test
  void aPutWhoseItemHasGoneReturnsAndTheNextWaitThrows() {
    assertThat(
            lines(
                """
                Store<String> shelf = new Store<>(1);
                shelf.put("x");
                Task putter = spawn(() -> {
                  try { shelf.put("y"); say("put"); hold(5); } catch (Interrupted e) { say(e.reason()); }
                });
                self.later(1, () -> { putter.interrupt("stop"); say(shelf.take() + shelf.take()); });
                """))
        .containsExactly("1.0 xy", "1.0 put", "1.0 stop");
  }

  @Test
  void aTakerThatFindsNothingHoldsNobodyUp() {
    assertThat(
            lines(
                """
                Store<Integer> shelf = new Store<Integer>(9).warmUp(1);
                spawn(() -> say(shelf.take(n -> n > 7)));
                spawn(() -> say(shelf.take()));
                spawn(() -> say(shelf.tryTake(n -> n < 0, 2)));
                at(1, () -> { for (int n = 0; n < 10; n++) shelf.put(n); say(shelf.take(n -> n % 3 == 0) + " " + shelf.take()); });
                at(3, () -> { shelf.setCapacity(2); say(shelf.tryPut(1, 1) + " " + shelf.busy().area() + " " + shelf.waits().count() + " " + shelf.waitingToPut().area()); });
                """))
        .containsExactly("1.0 3 1", "1.0 0", "1.0 8", "2.0 null", "4.0 false 18.0 4 1.0");
  }

  @Test
  void aTankServesStrictlyInOrder() {
    assertThat(
            lines(
                """
                Tank vat = new Tank(10, 3);
                spawn(() -> say("large " + vat.tryTake(8, 2)));
                spawn(() -> { vat.take(1); say("small"); });
                at(3, () -> { vat.put(9); say("filled " + vat.level()); });
                at(4, () -> { vat.put(1); say("topped up"); });
                self.later(5, () -> vat.setCapacity(12));
                """))
        .containsExactly("2.0 large false", "2.0 small", "5.0 filled 12.0", "5.0 topped up");
  }

  @Test
  void waitersOfAnotherLpGoOnInTheOrderInWhichTheyWereServed() {
    assertThat(
            lines(
                """
                Store<String> shelf = new Store<>();
                spawn(() -> { moveTo(c, 0); say("first " + shelf.take()); });
                at(1, () -> say("second " + shelf.take()));
                at(1, () -> { moveTo(c, 1); shelf.put("from c"); });
                at(1, () -> { moveTo(b, 1); shelf.put("from b"); });
                """))
        .containsExactly("2.0 first from c", "2.0 second from b");
  }
}
