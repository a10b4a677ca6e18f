package org.weftsim.kernel.sprint;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class StakeTest {
  private static final long MILLI = 1_000_000;

  private static Stake at(long soloNanos) {
    Stake stake = new Stake();
    stake.sample(soloNanos * 1000, 1000);
    return stake;
  }

  @Test
  void oneStallOfAnyLengthLeavesSomethingAndIsEarnedBack() {
    Stake stake = at(200);
    assertThat(stake.race(10_000 * MILLI, 1000)).isTrue();
    assertThat(stake.isSpent()).isFalse();
    assertThat(stake.race(300 * MILLI, 3_000_000)).isFalse();
    assertThat(stake.lost()).isZero();
  }

  @Test
  void smallLossesAddUp() {
    Stake stake = at(100);
    for (int sprint = 0; sprint < 16; sprint++) {
      assertThat(stake.isSpent()).isFalse();
      stake.race(110 * MILLI, 1_000_000);
    }
    assertThat(stake.isSpent()).isTrue();
  }

  /** Loses the stake, and returns for how long one thread then runs. */
  private static long soloAfterLoss(Stake stake) {
    while (!stake.isSpent()) {
      stake.race(300 * MILLI, 1_000_000);
    }
    stake.sample(MILLI, 10_000);
    long nanos = 0;
    for (; stake.wantsSolo(); nanos += MILLI) {
      stake.sample(MILLI, 10_000);
    }
    return nanos;
  }

  @Test
  void oneThreadRunsTwiceAsLongAfterEachLossUntilAllHaveGainedAgain() {
    Stake stake = at(100);
    assertThat(soloAfterLoss(stake)).isEqualTo(Stake.FIRST_SOLO);
    assertThat(soloAfterLoss(stake)).isEqualTo(2 * Stake.FIRST_SOLO);
    assertThat(stake.keepsLosing()).isFalse();
    assertThat(soloAfterLoss(stake)).isEqualTo(4 * Stake.FIRST_SOLO);
    assertThat(stake.keepsLosing()).isTrue();
    stake.race(1000 * MILLI, 20_000_000);
    assertThat(stake.keepsLosing()).isFalse();
    assertThat(soloAfterLoss(stake)).isEqualTo(Stake.FIRST_SOLO);
  }

  @Test
  void eventsThatHaveBecomeHeavierAreNoLoss() {
    Stake stake = at(100);
    stake.race(300 * MILLI, 1_000_000);
    stake.race(300 * MILLI, 1_000_000);
    assertThat(stake.isSpent()).isTrue();
    stake.sample(600_000, 1000);
    assertThat(stake.wantsSolo()).isFalse();
    assertThat(stake.lost()).isZero();
  }
}
