package org.weftsim.sync.glp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.weftsim.spi.Granulation;
import org.weftsim.spi.Grouping;
import org.weftsim.spi.Simulation;
import org.weftsim.spi.Survey;

class GranulationTest {
  private static final long SPAN = 20_000_000;
  private static final int LPS = 16;

  private record Model(int lps, int workers, long nanoTime) implements Simulation {}

  private Granulation granulation = open(Map.of());
  private long surveys;
  private long suspensions;

  private static Granulation open(Map<String, ?> settings) {
    Granulation opened = new GlpSynchronization(settings).open(new Model(LPS, 2, 0)).granulation();
    opened.regroup(survey(0, List.of(), 0));
    return opened;
  }

  /** Every LP takes an even share of two cores, and GVT advances by 1 in each survey. */
  private static Survey survey(long number, List<Survey.Dependency> met, long waits) {
    return new Survey(
        number * SPAN,
        SPAN,
        (double) number,
        met,
        waits,
        _ -> 2.0 / LPS,
        2,
        () -> List.of(IntStream.range(0, LPS).boxed().toList()));
  }

  private List<Grouping> regroup(List<Survey.Dependency> met) {
    return granulation.regroup(survey(++surveys, met, suspensions));
  }

  private List<List<Integer>> members(List<Survey.Dependency> met) {
    return regroup(met).stream().map(Grouping::members).toList();
  }

  private static List<Survey.Dependency> circle(int times, int... lps) {
    List<Survey.Dependency> met = new ArrayList<>();
    for (int lp : lps) {
      Arrays.stream(lps)
          .filter(peer -> peer > lp)
          .forEach(peer -> met.add(new Survey.Dependency(lp, peer, times + lp * peer % 7)));
    }
    return met;
  }

  private static List<Survey.Dependency> pair(int change) {
    return List.of(new Survey.Dependency(0, 1, change));
  }

  @Test
  void aDependencyCountsFromTheThresholdOnLessWhatWasUndone() {
    granulation = open(Map.of("glp.cost", 0, "glp.dependency", 10));
    assertThat(members(pair(9))).isEmpty();
    assertThat(members(pair(-3))).isEmpty();
    assertThat(members(pair(3))).isEmpty();
    assertThat(members(pair(1))).containsExactly(List.of(0, 1));
  }

  @Test
  void aStaleDependencyIsForgotten() {
    granulation = open(Map.of("glp.cost", 0, "glp.dependency", 10, "glp.freshness", 30));
    regroup(pair(9));
    regroup(List.of());
    regroup(List.of());
    assertThat(members(pair(9))).isEmpty();
    assertThat(members(pair(1))).hasSize(1);
  }

  @Test
  void circlesOfEqualsBecomeWholeAndStayApartDespiteRareMeetings() {
    List<Survey.Dependency> met = new ArrayList<>(circle(5000, 0, 2, 4, 6));
    met.addAll(circle(5000, 1, 3, 5, 7));
    met.add(new Survey.Dependency(0, 1, 50));
    assertThat(members(met)).containsExactly(List.of(0, 2, 4, 6), List.of(1, 3, 5, 7));
  }

  @Test
  void noGroupOutweighsAWorkersShare() {
    assertThat(members(circle(5000, IntStream.range(0, LPS).toArray())))
        .isNotEmpty()
        .allMatch(group -> group.size() <= LPS / 2);
  }

  @Test
  void aModelThatOnlyWaitsBecomesOneGroupLessItsQuietestLp() {
    suspensions = 100_000;
    regroup(List.of());
    assertThat(members(List.of())).isEmpty();
    assertThat(members(pair(1)))
        .singleElement()
        .satisfies(group -> assertThat(group).hasSize(LPS - 1).contains(0, 1));
  }

  /** Lets a group form and live out its life, and returns how long that was. */
  private double lifeOf(int... lps) {
    double life = regroup(circle(5000, lps)).getFirst().until() - (double) surveys;
    List<Grouping> living;
    do {
      living = regroup(List.of());
    } while (!living.isEmpty());
    return life;
  }

  @Test
  void aGroupThatFormsAgainLivesLongerAndOneThatChangesShorter() {
    assertThat(lifeOf(0, 1, 2, 3, 4)).isEqualTo(3);
    assertThat(lifeOf(0, 1, 2, 3, 4)).isEqualTo(4.5);
    assertThat(lifeOf(0, 1, 2, 3, 4, 5)).isEqualTo(6.75);
    assertThat(lifeOf(0, 8, 9, 10)).isEqualTo(3.375);
  }

  @Test
  void aFingerprintEstimatesTheOverlap() {
    Fingerprint print = new Fingerprint(IntStream.range(0, 400).boxed().toList());
    for (int shift = 0; shift <= 400; shift += 100) {
      assertThat(print.similarity(IntStream.range(shift, shift + 400).boxed().toList()))
          .isCloseTo(1 - shift / 400.0, within(0.05));
    }
  }
}
