package org.weftsim.itests.ranks;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.weftsim.itests.harness.Result;
import org.weftsim.itests.harness.Sketch;
import org.weftsim.itests.harness.Trial;
import org.weftsim.run.Mode;
import org.weftsim.run.Outcome;

/** Statics that events on several ranks add to. */
@Timeout(value = 180, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class RankSumsTest {
  /** The terms of the total differ so much in size that any other order rounds differently. */
  private static Trial adders(String more) {
    return new Sketch()
        .members(
            "static Node[] all; static long count; static double total; static int[] bins = new"
                + " int[4];")
        .build("all = new Node[12]; Arrays.setAll(all, i -> new Node());")
        .fields("long seen;")
        .start("send(this, 1, new Tick());")
        .on(
            "count++; bins[id() % 4] += 2; total += Math.scalb(random().nextDouble(),"
                + " random().nextInt(50));"
                + more
                + "send(all[random().nextInt(12)], random().nextExponential(), event);")
        .report(
            "say(count + \" \" + total + Arrays.toString(bins) + Arrays.stream(all).mapToLong(n ->"
                + " n.seen).sum());")
        .trial()
        .until(150)
        .mode(Mode.TIMEWARP);
  }

  private static Outcome.Stats sameAsPlain(Trial trial, Result result) {
    assertThat(result.observed()).isEqualTo(trial.plain().observed());
    return result.outcome().stats();
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void sumsNeedNoCutAndRoundAsInOrder(int seed) {
    Trial trial = adders("").workers(1 + seed % 2);
    Outcome.Stats stats = sameAsPlain(trial, Jobs.checked(trial, 1 + seed, seed));

    assertThat(stats.eventsAtCuts()).isLessThan(stats.modes().total() / 10);
    assertThat(stats.rollbacks()).isPositive();
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void storesThatNobodyReadsNeedNoCutAndTheLastOneStays(int seed) {
    Trial trial =
        new Sketch()
            .members(
                """
                static Node[] all; static double last; static long mixed; static boolean odd;
                static String who; static int[] made; static short[] marks = new short[5];
                """)
            .build("all = new Node[12]; Arrays.setAll(all, i -> new Node());")
            .start("send(this, 1, new Tick());")
            .on(
                """
                int draw = random().nextInt(40);
                last = now(); odd = draw % 2 == 1; marks[draw % 5] = (short) -draw;
                mixed += draw; if (draw == 0) mixed = id(); mixed += 3;
                if (draw < 9) { who = "LP " + id() + " at " + now(); made = new int[] {draw, id()}; }
                send(all[random().nextInt(12)], random().nextExponential(), event);
                """)
            .report(
                """
                say(last + " " + mixed + odd + who + Arrays.toString(made) + Arrays.toString(marks));
                """)
            .trial()
            .until(150)
            .mode(Mode.TIMEWARP)
            .workers(1 + seed % 2);
    Outcome.Stats stats = sameAsPlain(trial, Jobs.checked(trial, 1 + seed, seed));

    assertThat(stats.eventsAtCuts()).isLessThan(stats.modes().total() / 10);
    assertThat(stats.rollbacks()).isPositive();
    sameAsPlain(trial, Jobs.threaded(trial.plugin("sync", "glp"), 2));
  }

  @Test
  void aRareReadSeesEveryEarlierSumAndTheSumsGoOn() {
    Trial trial =
        adders("if (random().nextInt(100) == 0) { seen += count; total /= 2; }").workers(1);
    Outcome.Stats stats = sameAsPlain(trial, Jobs.checked(trial, 3, 4));

    assertThat(stats.eventsAtCuts()).isBetween(10L, stats.modes().total() / 8);
  }

  @Test
  void aCounterThatAllReadBecomesPlainAgain() {
    Trial flagged =
        new Sketch()
            .members("static Node[] all; static int flag;")
            .build("all = new Node[12]; Arrays.setAll(all, i -> new Node());")
            .fields("long seen;")
            .start("send(this, 1, new Tick());")
            .on(
                "seen += flag; if (random().nextInt(100) == 0) flag++;"
                    + " send(all[random().nextInt(12)], random().nextExponential(), event);")
            .report("say(Arrays.stream(all).mapToLong(n -> n.seen).sum());")
            .trial()
            .until(150)
            .mode(Mode.TIMEWARP);
    Outcome.Stats stats = sameAsPlain(flagged, Jobs.checked(flagged.workers(1), 2, 4));

    assertThat(stats.eventsAtCuts()).isLessThan(stats.modes().total() / 8);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1})
  void sharedStatisticsNeedACutOnlyWhereTheyAreRead(int curiosity) {
    Trial trial =
        new Sketch()
            .members(
                "static Node[] all; static Tally tally = new Tally(); static Level level = new"
                    + " Level(); static TimeSeries series = new TimeSeries();")
            .build("all = new Node[12]; Arrays.setAll(all, i -> new Node());")
            .fields("double seen;")
            .start("send(this, 1, new Tick());")
            .on(
                """
                tally.add(random().nextDouble()); level.add(id() - 5); series.add(id());
                if (random().nextInt(150) < %d) { seen += tally.mean() + level.value(); series.add(seen); }
                send(all[random().nextInt(12)], random().nextExponential(), event);
                """
                    .formatted(curiosity))
            .report(
                "results.put(\"tally\", tally); results.put(\"level\", level);"
                    + " results.put(\"series\", series); say(all[3].seen);")
            .trial()
            .until(150)
            .mode(Mode.TIMEWARP)
            .workers(2 - curiosity);
    Outcome.Stats stats = sameAsPlain(trial, Jobs.checked(trial, 3, 7));

    assertThat(stats.eventsAtCuts()).isLessThan(stats.modes().total() / 8);
    assertThat(stats.rollbacks()).isPositive();
  }

  @Test
  void threadsGiveThePlainSums() {
    Trial trial = adders("").until(2000).workers(2).plugin("sync", "glp");

    assertThat(sameAsPlain(trial, Jobs.threaded(trial, 2)).globals().versions()).isPositive();
  }
}
