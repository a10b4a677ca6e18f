package org.weftsim.itests.ranks;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.weftsim.itests.harness.CompiledModel;
import org.weftsim.itests.harness.Result;
import org.weftsim.itests.harness.Sketch;
import org.weftsim.itests.harness.Trial;
import org.weftsim.itests.kernel.Engines;
import org.weftsim.run.Engine;
import org.weftsim.run.Outcome;
import org.weftsim.run.Plan;
import org.weftsim.run.RunFailure;

/** What holds in one process holds across ranks. */
@Timeout(value = 180, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class AcrossRanksTest {
  private static final CompiledModel CHAOS = CompiledModel.ofResource("kernel/Chaos.java");
  private static final CompiledModel MEDDLERS = CompiledModel.ofResource("kernel/Meddlers.java");
  private static final String FOUR =
      "all = new Node[4]; for (int i = 0; i < 4; i++) all[i] = new Node();";

  private static Result sameAsPlain(Trial trial, int ranks, long seed) {
    String expected = trial.plain().observed();
    Result result = Jobs.checked(trial.workers(1 + (int) seed % 2), ranks, seed);
    assertThat(result.observed()).isEqualTo(expected);
    return result;
  }

  @ParameterizedTest
  @CsvSource({"enough, 25, FINISHED", "tooMany, 40, STOPPED", "quiet, 12, DRAINED"})
  void everyEndingFallsOnThePlainEvent(String parameter, int value, Outcome.Reason reason) {
    Trial trial = CHAOS.trial().set(parameter, value);
    assertThat(sameAsPlain(trial, 3, value).outcome().reason()).isEqualTo(reason);
  }

  @Test
  void peersOfOtherRanksCanBeFinished() {
    Result result = sameAsPlain(MEDDLERS.trial().set("enough", 12), 3, 1);
    assertThat(result.outcome().reason()).isEqualTo(Outcome.Reason.FINISHED);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3})
  void aFailureOnAnyRankComesAfterAllEarlierOutput(int lp) {
    Trial trial =
        new Sketch()
            .members("static Node[] all; record Note(Node from, java.util.List<String> words) {}")
            .start("send(all[3 - id()], 1, new Note(this, List.of(\"a\")));")
            .on(
                "say(id() + \" at \" + now()); System.err.print(id());"
                    + " if (id() == "
                    + lp
                    + " && now() == 9) throw new IllegalStateException(\"no\");"
                    + " send(all[(id() + 1) % 4], 1, event);")
            .build(FOUR)
            .trial();
    assertThat(sameAsPlain(trial, 3, lp).failure().kind()).isEqualTo(RunFailure.Kind.MODEL);
  }

  @Test
  void staticsThatEventsWriteAreTheSameOnEveryRank() {
    Trial trial = CompiledModel.ofResource("kernel/Villagers.java").trial().until(20);
    assertThat(sameAsPlain(trial, 3, 2).outcome().stats().eventsAtCuts()).isGreaterThan(20);
  }

  @Test
  void initializersRunEverywhereAndBuildOnlyOnce() {
    Trial trial =
        new Sketch()
            .members(
                "static Node[] all; static int made; static String name; static final Node EARLY ="
                    + " new Node(); static { say(\"initialized\"); }")
            .start("say(name + made + EARLY.id());")
            .build(FOUR + " made = 4; name = \"built\"; say(name);")
            .trial();
    assertThat(sameAsPlain(trial, 3, 1).lines()).containsOnlyOnce("initialized", "built");
  }

  @ParameterizedTest
  @CsvSource({"2, 5, 20", "12, 11, 5", "3, 2, 0"})
  void anyNumberOfRanksWillDo(int lps, int ranks, double until) {
    Result result = sameAsPlain(MEDDLERS.trial().set("lps", lps).until(until), ranks, ranks);
    assertThat(result.outcome().stats().traffic().ranks()).isEqualTo(ranks);
  }

  @Test
  void aModelWithNoLpsDrains() {
    Result result = sameAsPlain(new Sketch().build("").trial(), 2, 1);
    assertThat(result.outcome().reason()).isEqualTo(Outcome.Reason.DRAINED);
  }

  @Test
  void theModelMaySayWhereAnLpGoes() {
    Sketch pairs =
        new Sketch()
            .start("send(all[(id() + 2) % 4], 1, new Tick());")
            .on("send(all[(id() + 2) % 4], 1, event);")
            .build(FOUR);
    String members = "static Node[] all; public int rankOf(int lp, int ranks) { return %s; }";

    assertThat(remoteEvents(pairs.members(members.formatted("-1")))).isPositive();
    assertThat(remoteEvents(pairs.members(members.formatted("lp % ranks")))).isZero();
    assertThat(Jobs.checked(pairs.members(members.formatted("lp")).trial(), 2, 1).failure())
        .hasMessageContainingAll("rankOf()", "LP 2 cannot go to rank 2");
  }

  private static long remoteEvents(Sketch sketch) {
    return sameAsPlain(sketch.trial().until(20), 2, 1).outcome().stats().traffic().events();
  }

  @Test
  void pluginsAreSwappedOnEveryRank() {
    Trial trial = MEDDLERS.trial().set("lps", 9).until(30);
    List<Plan.Swap> swaps =
        List.of(
            new Plan.Swap(0, "checkpoint", "incremental"),
            new Plan.Swap(8, "scheduler", "sticky"),
            new Plan.Swap(16, "gvt", "barrier"),
            new Plan.Swap(16, "sync", "cs"));
    Engine engine = Engines.parallel();
    Engine swapping =
        (program, settings) -> engine.start(program, settings.with(new Plan(swaps, false)));

    Result result = Jobs.checked(trial.workers(2), 2, 3, swapping);

    assertThat(result.observed()).isEqualTo(trial.plain().observed());
    assertThat(result.outcome().stats().swaps()).isEqualTo(4);
  }

  @Test
  void whatOnlyOtherRanksReachSurvivesCollections() {
    // Each link is made by one LP and known only to the next, so the chain crosses ranks
    // throughout.
    Trial trial =
        new Sketch()
            .members(
                "static Node[] all; record Pass(Link link) {} @State static class Link { Link next;"
                    + " long[] data = new long[300]; }")
            .fields("Link last; long[] litter;")
            .start("if (id() == 0) send(this, 1, new Pass(null));")
            .on(
                "Link link = new Link(); link.next = ((Pass) event).link(); link.data[299] = (long)"
                    + " now(); litter = new long[20_000]; last = now() == 199 ? link : null;"
                    + " send(all[(id() + 1) % 4], 1, new Pass(link));")
            .build(FOUR)
            .report(
                "for (Node each : all) for (Link link = each.last; link != null; link = link.next)"
                    + " say(link.data[299]);")
            .trial()
            .memory(8 << 20);

    Result result = sameAsPlain(trial.until(200), 3, 2);

    assertThat(result.lines()).hasSize(199);
    assertThat(result.outcome().stats().collections()).isGreaterThan(10);
  }

  @Test
  void aRankWhoseStateDoesNotFitIsNamed() {
    Trial trial =
        new Sketch()
            .members("static Node[] all;")
            .fields("List<long[]> hoard = new StateList<>();")
            .start("if (id() == 3) send(this, 1, new Tick());")
            .on("hoard.add(new long[50_000]); send(this, 1, event);")
            .build(FOUR)
            .trial();

    RunFailure failure = Jobs.checked(trial.memory(8 << 20), 2, 1).failure();

    assertThat(failure.kind()).isEqualTo(RunFailure.Kind.RESOURCE);
    assertThat(failure).hasMessageContainingAll("rank 1: out of memory", "LP 3");
  }

  @Test
  void aRankThatIsFloodedWithEventsRunsOutOfMemoryCleanly() {
    Trial trial =
        new Sketch()
            .members("static Node[] all;")
            .start("if (id() == 0) send(this, 1, new Tick());")
            .on("for (int i = 0; i < 2000; i++) send(all[3], 1e9, event); send(this, 1, event);")
            .build(FOUR)
            .trial();

    assertThat(Jobs.checked(trial.memory(8 << 20).until(1e4), 2, 1).failure())
        .hasMessageContainingAll("rank 1: out of memory", "Pending events");
  }

  @Test
  void valuesThatAnotherRanksEventsHoldRunOutOfMemoryCleanly() {
    Trial trial =
        new Sketch()
            .members("static Node[] all; record Load(ImmutableLongArray words) {}")
            .start("if (id() == 0) send(this, 1, new Tick());")
            .on(
                "send(all[3], 1e9, new Load(ImmutableLongArray.copyOf(new long[20_000])));"
                    + " send(this, 1, event);")
            .build(FOUR)
            .trial();

    assertThat(Jobs.checked(trial.memory(8 << 20).until(1e4), 2, 1).failure())
        .hasMessageContainingAll("out of memory", "Immutable values: ");
  }

  @Test
  void theSameSeedGivesTheSameRun() {
    Trial trial = MEDDLERS.trial().until(15).workers(2);
    Outcome.Stats first = Jobs.checked(trial, 3, 7).outcome().stats();
    Outcome.Stats again = Jobs.checked(trial, 3, 7).outcome().stats();
    assertThat(again.traffic()).isEqualTo(first.traffic());
    assertThat(again.rollbacks()).isEqualTo(first.rollbacks());
    assertThat(Jobs.checked(trial, 3, 8).outcome().stats().traffic()).isNotEqualTo(first.traffic());
  }
}
