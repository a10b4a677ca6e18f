package org.weftsim.itests.process;

import static org.assertj.core.api.Assertions.assertThat;

import org.assertj.core.api.InstanceOfAssertFactories;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.weftsim.itests.harness.Result;
import org.weftsim.run.Mode;

/** A task takes along the objects that only it can reach, and no others. */
@Timeout(120)
class CarryingTest {
  private static final String CAR =
      """
      static class Odometer { private long trips; }
      static class Car implements Runnable {
        final Odometer odometer = new Odometer();
        int laps;
        public void run() { drive(odometer); }
        void drive(Odometer alias) {
          for (int i = 0; i < 40; i++) {
            moveTo(i % 2 == 0 ? b : c, random().nextExponential());
            laps++;
            odometer.trips++;
            hold(random().nextExponential());
            alias.trips++;
          }
          say(laps + " " + odometer.trips + " " + (alias == odometer));
        }
      }
      """;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "spawn(new Car());",
        "{ Car car = new Car(); spawn(car::run); }",
        "spawn(() -> new Car().run());"
      })
  void aTasksOwnObjectsTravelWithItAndKeepTheirAliases(String start) {
    Result result =
        Script.run(Script.of("for (int i = 0; i < 6; i++) " + start, CAR).mode(Mode.TIMEWARP));
    assertThat(result.lines()).hasSize(6).allMatch(line -> line.endsWith(" 40 80 true"));
    assertThat(result.outcome().stats().rollbacks()).isPositive();
    assertThat(result.outcome().stats().crossState().rendezvous()).isZero();
  }

  /** Each lets a second reference out, through which the moved task's write must show. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "Box x = new Box(); spawn(x::go); hold(2); say(x.n);",
        "Box x = new Box(); spawn(x); hold(2); say(x.n);",
        "Box x = new Box(); spawn(() -> { hold(2); say(x.n); }); x.go();",
        "Object o = new Box(); spawn(() -> { Box x = (Box) o; x.go(); say(((Box) o).n); });",
        "Box x = new Box(); launch(x); hold(2); say(x.n);",
        "Box x = new Box(); Runnable r = () -> say(x.n); x.go(); r.run();",
        "Box x = new Box(); kept = x; x.go(); say(((Box) kept).n);",
        "Box x = new Box(); Box[] all = {x}; x.go(); say(all[0].n);",
        "Box x = new Box(); var all = List.of(x); x.go(); say(all.getFirst().n);",
        "Box x = new Box(); Wrap w = new Wrap(x); x.go(); say(w.box().n);",
        "Box x = new Box(); Object o = a.count > 0 ? \"\" : x; x.go(); say(((Box) o).n);",
        "Box x = new Box(); Object o = x; if (a.count > 0) o = 1; x.go(); say(((Box) o).n);",
        "Box x = new Box(); Object o = 1; try { o = x; fail(); o = 2; } catch (Error e) { x.go();"
            + " say(((Box) o).n); }",
        "Box x = new Box(); Object o = x.self(); x.go(); say(((Box) o).n);",
        "Box x = new Box(); ((Sink) M::keep).take(x); x.go(); say(((Box) kept).n);",
        "var all = Stream.generate(() -> { Box x = new Box(); return x; }).limit(1).toList();"
            + " all.getFirst().go(); say(all.getFirst().n);",
        "Crate crate = new Crate(); spawn(crate.box::go); moveTo(c, 2); say(crate.box.n);",
        "Box x = new Box(); int hash = x.hashCode(); x.go(); say(hash == x.hashCode() ? x.n : 0);"
      })
  void anObjectThatOthersMayReachStaysWhereItIs(String code) {
    String members =
        """
        static class Box implements Runnable {
          int n;
          void go() { moveTo(b, 1); n++; }
          public void run() { go(); }
          %s
        }
        """
                .formatted(code.contains("self()") ? "Object self() { return this; }" : "")
            + (code.contains("Wrap") ? "record Wrap(Box box) {}" : "")
            + (code.contains("launch") ? "static void launch(Box x) { spawn(x::go); }" : "")
            + """
            static class Crate { final Box box = new Box(); }
            interface Sink { void take(Box box); }
            static Object kept;
            static void keep(Object any) { kept = any; }
            static void fail() { throw new Error(); }
            """;
    String used = code.contains("Crate") ? members : members.replace("= new Box(); }", "= null; }");
    assertThat(Script.of("spawn(() -> { " + code + " });", used).plain().lines())
        .singleElement(InstanceOfAssertFactories.STRING)
        .endsWith(" 1");
  }
}
