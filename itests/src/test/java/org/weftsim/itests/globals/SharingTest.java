package org.weftsim.itests.globals;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.weftsim.itests.harness.Result;
import org.weftsim.itests.harness.Sketch;
import org.weftsim.itests.harness.Trial;
import org.weftsim.itests.kernel.Engines;
import org.weftsim.kernel.run.ParallelEngine;
import org.weftsim.run.Engine;
import org.weftsim.run.Mode;
import org.weftsim.run.Outcome;

/** Each way in which the engine treats a global, and what it costs in rollbacks, cuts and room. */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class SharingTest {
  /** Returns eight LPs that each run the code about once in a unit of time. */
  private static Sketch ticking(String members, String on, String reported) {
    return new Sketch()
        .members(members)
        .fields("long seen;")
        .build("for (int i = 0; i < 8; i++) node = new Node();")
        .start("after(1, new Tick());")
        .on(on + " after(random().nextExponential(), event);")
        .report("say(Arrays.deepToString(new Object[] {node.seen, " + reported + "}));");
  }

  private static Outcome.Stats stats(Trial trial) {
    return Engines.sameAsPlain(trial, Engines.parallel()).outcome().stats();
  }

  private static List<String> contended(Outcome.Stats stats) {
    return stats.globals().contended().stream().map(Outcome.Contention::name).toList();
  }

  @Test
  void sumsWhoseValueIsNotUsedCauseNoRollback() {
    Trial trial =
        ticking(
                """
                static int count; static double sum; static final long[] bins = new long[5];
                @State static class Box { float level; } static final Box box = new Box();
                static double draw(double x) { return x * 1e9; }
                """,
                """
                count++; sum += id() > 3 ? draw(now()) : 0.1; sum -= 0.3; bins[id() % 5]--;
                Box b = box; b.level = b.level + 0.1f;
                long[] all = bins; for (int i = 0; i < all.length; i++) all[i] += i;
                """,
                "count, sum, bins, box.level")
            .trial()
            .plugin("sync", "cs");

    Outcome.Stats checked = stats(trial.until(300).workers(3).check(1));

    assertThat(checked.globals().versions()).isGreaterThan(8 * 2000);
    assertThat(checked.rollbacks()).isPositive();
    assertThat(contended(checked)).isEmpty();
  }

  @Test
  void statisticsNameWhatCausesMostRollbacks() {
    Trial trial =
        ticking(
                """
                static long ticket, quiet; static final int[][] table = new int[2][2];
                @State static class Box { int level; } static final Box box = new Box();
                static final StateList<Integer> list = new StateList<>(List.of(1));
                static final Tally tally = new Tally();
                """,
                """
                quiet++;
                switch (random().nextInt(12)) {
                  case 0 -> seen += table[1][0]++;
                  case 1 -> seen += box.level++;
                  case 2 -> list.set(0, list.get(0) + 1);
                  case 3 -> tally.add(now());
                  default -> seen += ticket++;
                }
                """,
                "ticket, table, box.level, list")
            .trial();

    assertThat(contended(stats(trial.until(1500).workers(3).check(2))))
        .startsWith("M.ticket")
        .containsExactlyInAnyOrder("M.ticket", "M.table[]", "Box.level", "M.list[]", "M.tally");
  }

  @Test
  void whatOnlyStartWritesGetsNoVersions() {
    Trial trial =
        ticking(
                "static long last; static final int[] ids = new int[8];",
                "seen += last + ids[3];",
                "")
            .start("last = id(); ids[id()] = id(); after(1, new Tick());")
            .trial();
    assertThat(stats(trial.until(200).workers(2).check(3)).globals().versions()).isZero();
  }

  @Test
  void aRareWriteIsSeenByEveryReplayThoughItsVersionsComeAndGo() {
    Trial trial =
        ticking(
                "static long era; static final long[] rates = new long[4];",
                """
                seen = seen * 31 + era + rates[id() % 4];
                if (random().nextInt(400) == 0) era = seen;
                if (random().nextInt(400) == 0) rates[id() % 4] = seen;
                """,
                "era, rates")
            .trial()
            .plugin("saving", "sparse")
            .until(600);
    for (int seed = 0; seed < 6; seed++) {
      trial.workers(1 + seed % 3).check(seed);
      Engine engine = Engines.tuned(Map.of("sparse.interval", 40));
      Outcome.Stats stats = Engines.sameAsPlain(trial, engine).outcome().stats();
      assertThat(stats.replayedEvents()).isPositive();
      assertThat(stats.deferredEvents()).as("promotions").isGreaterThan(2);
    }
  }

  @Test
  void anEventThatTouchesVeryManyElementsRunsAtACut() {
    Trial trial =
        ticking(
                "static final int[] big = new int[50_000];",
                """
                seen += big[random().nextInt(big.length)]++;
                if (random().nextInt(100) == 0) Arrays.fill(big, (int) seen);
                """,
                "Arrays.hashCode(big)")
            .trial();
    Outcome.Stats stats = stats(trial.until(200).workers(2).check(4));
    assertThat(stats.globals().versions()).isBetween(1000L, 50_000L);
    assertThat(stats.deferredEvents()).isGreaterThan(5);
  }

  @Test
  void memoryStaysFlatHoweverLongTheRunAndHoweverManyElements() {
    Trial trial =
        ticking(
                "static long count, limit; static final byte[] wide = new byte[200_000];",
                """
                count++; seen += limit + wide[random().nextInt(wide.length)]++;
                if (random().nextInt(500) == 0) limit = seen;
                """,
                "count, Arrays.hashCode(wide)")
            .trial();
    // Kept for good, the nodes and cells of these events would take ten times the limit.
    trial.memory(8 << 20).until(25_000).workers(2).mode(Mode.TIMEWARP);
    assertThat(stats(trial).peakBytes()).isLessThanOrEqualTo(8 << 20);
    // One thread steps both workers in turn. A checked run would prune sooner than a real one does.
    Engine inTurn = Engines.equip(new ParallelEngine(1, Duration.ZERO), Map.of());
    Outcome.Stats stats = Engines.sameAsPlain(trial, inTurn).outcome().stats();
    assertThat(stats.globals().versions()).isGreaterThan(300_000);
    assertThat(stats.collections()).as("shortages").isLessThan(3);
  }

  @Test
  void whatADoomedEventDoesToAGlobalIsNeverSeen() {
    Trial trial =
        ticking(
                "static int left, right; static String alarm = \"none\";",
                """
                if (id() == 0) { left++; right++; }
                if (id() > 0 && now() > 50 && left == 0) alarm = "stale";
                if (left != right) throw new IllegalStateException();
                if (now() > 50) while (left < 9) seen++;
                """,
                "left, alarm")
            .trial()
            .until(100);
    for (int seed = 0; seed < 4; seed++) {
      Result result = Engines.sameAsPlain(trial.workers(4).check(seed), Engines.parallel());
      assertThat(result.out()).contains("none");
    }
  }

  @Test
  void aFailureAfterAWriteReadsAsInThePlainEngine() {
    Trial trial =
        ticking(
                "static int count;",
                "if (++count % 100 == 0) say(count); seen += 1 / (777 - count);",
                "")
            .trial()
            .until(1000);
    assertThat(Engines.failsAsPlainEveryWay(trial))
        .allSatisfy(result -> assertThat(result.failure()).hasMessageContaining("by zero"));
  }

  @Test
  void aStaticThatOnlyACallbackAssignsIsShared() {
    Trial trial =
        ticking(
                """
                static int shown, hashed, compared;
                record Label(int n) { public String toString() { return "l" + shown++; }
                  public int hashCode() { return hashed++; } }
                """,
                """
                seen += ("" + new Label(1)).length() + List.of(new Label(2)).hashCode();
                Stream.of(2, 1).sorted((x, y) -> x - y + 0 * compared++).toList();
                """,
                "shown, hashed, compared")
            .trial();
    Outcome.Stats stats = stats(trial.until(100).workers(2).check(5));
    assertThat(stats.globals().versions()).isGreaterThan(3 * 700);
  }
}
