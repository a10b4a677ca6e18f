package org.weftsim.kernel.balance;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.weftsim.kernel.exec.TrafficSample;
import org.weftsim.kernel.lp.Placement;

class TrafficPlacerTest {
  private static final int SIDE = 32;
  private static final int LPS = SIDE * SIDE;

  private final Random random = new Random(1);

  /** The id of the LP at each place in a shape. */
  private final List<Integer> ids = new ArrayList<>(IntStream.range(0, LPS).boxed().toList());

  TrafficPlacerTest() {
    Collections.shuffle(ids, random);
  }

  private long[] sample(IntUnaryOperator neighbour, float delay) {
    return random
        .ints(24 * LPS, 0, LPS)
        .mapToLong(at -> TrafficSample.pack(ids.get(at), ids.get(neighbour.applyAsInt(at)), delay))
        .toArray();
  }

  private static Placement byId(int workers) {
    Placement placement = new Placement(LPS);
    IntStream.range(0, LPS).forEach(lp -> placement.place(lp, lp * workers / LPS));
    return placement;
  }

  private static double crossing(long[] sample, Placement placement) {
    return TrafficGraph.of(sample, 0, 1).crossing(placement);
  }

  private int onTorus(int at) {
    return random.nextBoolean() ? (at + SIDE) % LPS : at / SIDE * SIDE + (at + 1) % SIDE;
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 4, 16})
  void aShuffledTorusIsCutIntoCompactPartsOfEqualSize(int workers) {
    long[] sample = sample(this::onTorus, 1);
    Placement cut = TrafficPlacer.better(sample, byId(workers), workers).orElseThrow();

    assertThat(crossing(sample, cut)).isLessThan(0.3 * crossing(sample, byId(workers)));
    for (int worker = 0; worker < workers; worker++) {
      int id = worker;
      assertThat(IntStream.range(0, LPS).filter(lp -> cut.workerOf(lp) == id).count())
          .isLessThan(LPS / workers * 5L / 4);
    }
  }

  @Test
  void aRareShortDelayOutweighsFrequentLongOnes() {
    long[] sample = new long[11];
    Arrays.fill(sample, TrafficSample.pack(0, 1, 5));
    sample[10] = TrafficSample.pack(0, LPS - 1, 0.01f);

    assertThat(crossing(sample, byId(2))).isGreaterThan(0.8);
  }

  @Test
  void aHubDoesNotDrawAllOntoItsWorker() {
    double[] loads = new double[LPS];
    Arrays.fill(loads, 1);
    Placement cut = GraphCut.of(TrafficGraph.of(sample(_ -> 0, 1), 0, 1), loads, 2);

    assertThat(IntStream.range(0, LPS).map(cut::workerOf).sum())
        .isBetween(LPS * 2 / 5, LPS * 3 / 5);
  }

  @Test
  void randomTrafficMovesNothing() {
    Optional<Placement> cut = TrafficPlacer.better(sample(_ -> random.nextInt(LPS), 1), byId(2), 2);

    assertThat(cut).isEmpty();
  }

  @Test
  void aGoodPlacementStays() {
    Collections.sort(ids);

    assertThat(TrafficPlacer.better(sample(this::onTorus, 1), byId(2), 2)).isEmpty();
  }

  @Test
  void balancingKeepsNeighboursTogether() {
    long[] sample = sample(at -> at / 8 * 8 + random.nextInt(8), 1);
    Placement cut = TrafficPlacer.better(sample, byId(2), 2).orElseThrow();

    assertThat(crossing(sample, LoadBalancer.byWorkerLoads(cut, new long[] {3, 1})))
        .isLessThan(0.02);
  }
}
