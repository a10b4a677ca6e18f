package org.weftsim.itests.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.weftsim.itests.harness.Sketch;
import org.weftsim.itests.harness.Trial;
import org.weftsim.run.Mode;
import org.weftsim.run.Outcome;
import org.weftsim.run.Role;

/** An LP whose references stay with it is collected alone, and no other LP is. */
@Timeout(180)
class LocalCollectionTest {
  /** Each LP renews a list of boxes, and now and then lets go of one that it has passed on. */
  private static Trial churn(String passOn) {
    return new Sketch()
        .members(
            """
            static class Box { long[] cells = new long[24]; }
            record Parcel(int from, Box box) {}
            static Node[] all;
            static Box posted;
            """)
        .fields("Deque<Box> own = new ArrayDeque<>(); Object lent; int turn; long sum;")
        .build("all = new Node[4]; Arrays.setAll(all, i -> new Node());")
        .start("after(random().nextDouble(), new Tick());")
        .on(
            """
            Node next = all[(id() + 1) %% 4];
            if (event instanceof Tick) {
              own.add(new Box());
              own.getLast().cells[3] = ++turn;
              if (own.size() > 8) {
                Box old = own.remove();
                sum = 31 * sum + old.cells[3];
                if (turn %% 700 == 0) { %s }
              }
              if (turn %% 700 == 350) {
                Object held = lent == null ? posted : lent;
                if (held instanceof Parcel parcel) held = parcel.box();
                if (held instanceof List<?> list) held = list.getFirst();
                if (held instanceof Box box) sum += 1000 * box.cells[3];
                lent = null;
              }
              send(next, 1 + random().nextDouble(), turn);
              after(1, event);
            } else if (event instanceof Integer number) {
              sum += number;
            } else {
              lent = event;
            }
            """
                .formatted(passOn))
        .report("for (Node node : all) results.put(\"sum\" + node.id(), node.sum);")
        .trial()
        .until(5000);
  }

  private static Outcome.Stats stats(Trial trial) {
    return Engines.sameAsPlain(trial, Engines.parallel()).outcome().stats();
  }

  @ParameterizedTest
  @EnumSource(names = {"SEQUENTIAL", "WINDOW", "TIMEWARP"})
  void privateGarbageBringsOnNoCut(Mode mode) {
    Trial trial = churn("").mode(mode).workers(2);

    Outcome.Stats checked = stats(trial.check(1));
    Outcome.Stats threaded = stats(trial);

    // Collections at cuts alone would take 16 for these 4 MB. A check adds some of its own.
    assertThat(threaded.collections()).isLessThan(5);
    for (Outcome.Stats stats : List.of(checked, threaded)) {
      assertThat(stats.localCollections()).isGreaterThan(100);
      assertThat(stats.modes().events().get(mode)).isPositive();
    }
  }

  @Test
  void everyCheckpointPluginRollsBackAcrossOne() {
    for (String plugin : Engines.names(Role.CHECKPOINT)) {
      Trial trial = churn("").mode(Mode.TIMEWARP).plugin("checkpoint", plugin).workers(3).check(2);

      Outcome.Stats stats = stats(trial);

      assertThat(stats.localCollections()).as(plugin).isPositive();
      assertThat(stats.rollbacks()).as(plugin).isPositive();
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "send(next, 1, old);",
        "send(next, 1, new Parcel(id(), old));",
        "send(next, 1, List.of(old));",
        "send(this, 300, old);",
        "lent = new Parcel(id(), old);",
        "next.lent = old;",
        "lent = next.own.getFirst();",
        "posted = old;"
      })
  void whatIsReachedFromElsewhereSurvives(String passOn) {
    for (Mode mode : List.of(Mode.SEQUENTIAL, Mode.WINDOW, Mode.TIMEWARP)) {
      Trial trial = churn(passOn).mode(mode).workers(2);

      assertThat(stats(trial.check(3)).collections()).isPositive();
      assertThat(stats(trial).collections()).isPositive();
    }
    Trial speculative = churn(passOn).mode(Mode.TIMEWARP).workers(2).check(4);
    assertThat(stats(speculative).rollbacks()).isPositive();
  }
}
