package org.weftsim.kernel.control;

import static org.assertj.core.api.Assertions.assertThat;
import static org.weftsim.kernel.control.FakeRun.ALL;
import static org.weftsim.run.StateLocation.HEAP;
import static org.weftsim.run.StateLocation.STOCKS;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.weftsim.run.Mode;
import org.weftsim.run.OneCoreReason;
import org.weftsim.run.StateLocation;

class MeasuredControllerTest {
  @ParameterizedTest
  @ValueSource(doubles = {1, 3, 6, 12, 25, 60, 300, 2000})
  void aModelThatIsFastestOnTheHeapLosesLittleToTrials(double seconds) {
    for (double cost : new double[] {200, 2000, 30_000}) {
      for (double slowdown : new double[] {1.5, 3, 6}) {
        FakeRun run = new FakeRun(seconds, cost, slowdown * cost, slowdown * cost);
        run.complete(ALL, HEAP);
        assertThat(run.speed()).as("%s ns, %s times slower", cost, slowdown).isGreaterThan(0.9);
      }
    }
  }

  @Test
  void aShortRunOfLightEventsNeverLeavesTheHeap() {
    FakeRun run = new FakeRun(20, 500, 300, 200);
    assertThat(run.complete(ALL, HEAP).reason()).isEqualTo(OneCoreReason.HEAP_STATE);
    assertThat(run.handOvers).isZero();
  }

  @Test
  void aLongRunTriesStocksAndComesBack() {
    FakeRun run = new FakeRun(120, 500, 1500, 1500);
    assertThat(run.complete(ALL, HEAP).reason()).isEqualTo(OneCoreReason.HEAP_MEASURED);
    assertThat(run.handOvers).isPositive().isEven();
    assertThat(run.shareOf(Mode.PLAIN)).isGreaterThan(0.98);
  }

  @Test
  void heavyEventsGoFromTheHeapToStamps() {
    FakeRun run = new FakeRun(40, 30_000, 31_000, 17_000);
    run.complete(ALL, HEAP);
    assertThat(run.handOvers).isOne();
    assertThat(run.shareOf(Strategy.STAMPS)).isGreaterThan(0.8);
    assertThat(run.speed()).isGreaterThan(1.4);
  }

  @Test
  void aRunThatStopsLongBeforeItsEndTimeIsNotTakenForALongOne() {
    FakeRun run = new FakeRun(10, 500, 1500, 1500);
    run.endKnown = false;
    run.complete(ALL, HEAP);
    assertThat(run.handOvers).isZero();
  }

  @Test
  void aStateThatDoesNotFitTwiceStaysWhereItIs() {
    for (StateLocation place : StateLocation.values()) {
      FakeRun run =
          place == HEAP
              ? new FakeRun(300, 30_000, 30_000, 15_000)
              : new FakeRun(300, 100, 300, 400);
      run.roomy = false;
      run.complete(ALL, place);
      assertThat(run.handOvers).isZero();
    }
  }

  @Test
  void lightEventsWithNoLookaheadLeaveStocksAtOnce() {
    FakeRun run = new FakeRun(6, 100, 160, 300);
    assertThat(run.complete(ALL, STOCKS).reason()).isEqualTo(OneCoreReason.LIGHT_EVENTS);
    assertThat(run.handOvers).isOne();
    assertThat(run.speed()).isGreaterThan(0.9);
  }

  @Test
  void eventsThatTouchManyLpsLeaveStocksAtOnce() {
    FakeRun run = new FakeRun(6, 250, 2000, 9000);
    run.rendezvousPerEvent = 1.5;
    assertThat(run.complete(ALL, STOCKS).reason()).isEqualTo(OneCoreReason.SHARED_STATE);
    assertThat(run.speed()).isGreaterThan(0.9);
  }

  @Test
  void heavyEventsThatTouchAPeerStayInStocks() {
    FakeRun run = new FakeRun(10, 20_000, 20_200, 12_000);
    run.rendezvousPerEvent = 1;
    run.complete(ALL, STOCKS);
    assertThat(run.handOvers).isZero();
    assertThat(run.shareOf(Strategy.STAMPS)).isGreaterThan(0.9);
  }

  @Test
  void aHopelessTrialEndsLongBeforeItsAllowance() {
    FakeRun run = new FakeRun(3000, 30_000, 90_000, 60_000);
    run.complete(ALL, HEAP);
    assertThat(run.speed()).isGreaterThan(0.995);
  }

  @Test
  void aStateThatIsSlowerOnTheHeapAfterAllComesBack() {
    FakeRun run = new FakeRun(60, 600, 200, 400);
    run.complete(ALL, STOCKS);
    assertThat(run.handOvers).isPositive().isEven();
    assertThat(run.shareOf(Mode.SEQUENTIAL)).isGreaterThan(0.9);
  }

  @Test
  void windowsThatGainKeepAllThreads() {
    FakeRun run = new FakeRun(10, 100, 120, 300);
    run.inWindows = 70;
    run.complete(ALL, STOCKS);
    assertThat(run.handOvers).isZero();
    assertThat(run.shareOf(Mode.WINDOW)).isOne();
    assertThat(run.speed()).isGreaterThan(1.25);
  }

  @Test
  void windowsWhoseThreadsLoseKeepToOne() {
    FakeRun run = new FakeRun(30, 100, 100, 1000);
    run.inWindows = 500;
    run.complete(EnumSet.of(Mode.WINDOW, Mode.TIMEWARP), STOCKS);
    assertThat(run.shareOf(Mode.WINDOW)).isGreaterThan(0.99);
    assertThat(run.speed()).isGreaterThan(0.85);
  }

  @Test
  void heavyEventsPreferStampsToBuckets() {
    FakeRun run = new FakeRun(20, 20_000, 20_000, 11_000);
    run.inWindows = 19_000;
    run.complete(ALL, STOCKS);
    assertThat(run.shareOf(Strategy.STAMPS)).isGreaterThan(0.6);
  }

  @Test
  void timeWarpThatLosesCostsLittle() {
    FakeRun run = new FakeRun(60, 3000, 3000, 9000);
    ModeController controller = run.complete(EnumSet.range(Mode.SEQUENTIAL, Mode.TIMEWARP), STOCKS);
    assertThat(run.shareOf(Mode.TIMEWARP)).isPositive();
    assertThat(run.speed()).isGreaterThan(0.93);
    assertThat(controller.reason()).isEqualTo(OneCoreReason.THREADS_LOST);
  }

  @Test
  void timeWarpStaysWhenEventsBecomeMuchHeavier() {
    FakeRun run = new FakeRun(60, 5000, 5000, 3000);
    run.growth = 10;

    run.complete(EnumSet.of(Mode.SEQUENTIAL, Mode.TIMEWARP), STOCKS);

    assertThat(run.shareOf(Mode.TIMEWARP)).isGreaterThan(0.95);
  }

  @Test
  void aRunTooShortToRepayTimeWarpNeverStartsIt() {
    FakeRun run = new FakeRun(3, 1500, 1500, 900);
    assertThat(run.complete(EnumSet.of(Mode.SEQUENTIAL, Mode.TIMEWARP), STOCKS).reason())
        .isEqualTo(OneCoreReason.TOO_SHORT);
    assertThat(run.shareOf(Mode.SEQUENTIAL)).isOne();
  }

  @ParameterizedTest
  @EnumSource(names = "AUTO", mode = EnumSource.Mode.EXCLUDE)
  void aModeThatMayNotDegradeRunsEveryEventHoweverBadlyThatPays(Mode mode) {
    FakeRun run = new FakeRun(5, 100, 300, 900);
    run.inWindows = 900;
    run.complete(EnumSet.of(mode), mode.location());
    assertThat(run.shareOf(mode)).isOne();
  }

  @Test
  void namedWindowsWithNoLookaheadGoOnWithStampsAndTryBucketsAgain() {
    FakeRun run = new FakeRun(1, 100, 100, 100);
    run.complete(EnumSet.of(Mode.WINDOW), STOCKS);

    assertThat(run.shareOf(Strategy.STAMPS)).isOne();
    assertThat(run.steps)
        .filteredOn(step -> step.strategy() == Strategy.BUCKETS)
        .hasSizeBetween(5, 12);
  }

  @Test
  void aForcedModeThatLosesByFarDegradesToAboutOneCore() {
    for (Set<Mode> modes :
        List.of(
            EnumSet.of(Mode.WINDOW),
            EnumSet.of(Mode.TIMEWARP),
            EnumSet.of(Mode.WINDOW, Mode.TIMEWARP))) {
      FakeRun run = new FakeRun(30, 300, 300, 30_000);
      run.mayDegrade = true;
      ModeController controller = run.complete(modes, STOCKS);

      assertThat(run.speed()).as("%s", modes).isGreaterThan(0.88);
      assertThat(controller.reason()).isEqualTo(OneCoreReason.THREADS_LOST);
    }
  }

  @Test
  void aForcedModeIsNotExcusedByAColdSampleOfOneCore() {
    FakeRun run = new FakeRun(10, 300, 300, 800);
    run.mayDegrade = true;
    run.coldOnOneCore = FakeRun.SECOND / 5;
    run.complete(EnumSet.of(Mode.TIMEWARP), STOCKS);

    assertThat(run.speed()).isGreaterThan(0.8);
  }

  @Test
  void heavyEventsOnLargeLpsGoToTimeWarpUnlessTheyTouchPeers() {
    for (double rendezvous : new double[] {0, 1}) {
      FakeRun run = new FakeRun(20, 20_000, 20_000, 11_000);
      run.bytesPerLp = 50_000;
      run.rendezvousPerEvent = rendezvous;
      run.complete(ALL, STOCKS);

      assertThat(run.shareOf(rendezvous == 0 ? Strategy.TIME_WARP : Strategy.STAMPS))
          .isGreaterThan(0.9);
    }
  }

  @Test
  void ranksHaveNoStampsAndAreComparedWithAllLpsOnOneOfThem() {
    FakeRun run = new FakeRun(30, 300, 300, 30_000);
    run.mayDegrade = true;
    run.onRanks = true;
    run.complete(EnumSet.of(Mode.WINDOW, Mode.TIMEWARP), STOCKS);

    assertThat(run.speed()).isGreaterThan(0.88);
    assertThat(run.steps).noneMatch(step -> step.strategy() == Strategy.STAMPS);
    assertThat(run.steps)
        .filteredOn(step -> step.strategy() == Strategy.ONE_BY_ONE)
        .isNotEmpty()
        .allMatch(step -> step.spread() == Step.Spread.ONE_WORKER);
  }

  private static FakeRun ranksThatBucketsSuit(double seconds) {
    FakeRun run = new FakeRun(seconds, 500, 500, 30_000);
    run.mayDegrade = true;
    run.onRanks = true;
    run.inWindows = 300;
    return run;
  }

  @Test
  void ranksThatShareTheirCoresWithTheJitDoNotJudgeColdBuckets() {
    FakeRun run = ranksThatBucketsSuit(20);
    run.coldInBuckets = 8 * FakeRun.SECOND;
    run.complete(EnumSet.of(Mode.WINDOW, Mode.TIMEWARP), STOCKS);

    assertThat(run.shareOf(Strategy.BUCKETS)).isGreaterThan(0.95);
  }

  @Test
  void ranksSitOutTheSlowStartAfterASampleOfOneCore() {
    FakeRun run = ranksThatBucketsSuit(60);
    run.coldAfterGathering = FakeRun.SECOND * 6 / 10;
    run.complete(EnumSet.of(Mode.WINDOW, Mode.TIMEWARP), STOCKS);

    assertThat(run.shareOf(Strategy.BUCKETS)).isGreaterThan(0.95);
  }

  @Test
  void aForcedModeThatKeepsUpStays() {
    FakeRun run = new FakeRun(30, 300, 300, 330);
    run.mayDegrade = true;
    run.complete(EnumSet.of(Mode.TIMEWARP), STOCKS);

    assertThat(run.shareOf(Mode.TIMEWARP)).isGreaterThan(0.98);
  }

  @Test
  void aParallelModeKeepsToOneThreadUntilTheJitIsQuiet() {
    FakeRun run = new FakeRun(5, 1000, 1000, 600);
    run.complete(EnumSet.of(Mode.TIMEWARP), STOCKS);
    assertThat(run.steps)
        .extracting(Step::spread)
        .containsExactly(Step.Spread.ONE_THREAD, Step.Spread.ALL_THREADS);
  }
}
