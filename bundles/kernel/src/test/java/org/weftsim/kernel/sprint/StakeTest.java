package org.weftsim.kernel.sprint;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class StakeTest {
  private static final long MILLI = 1_000_000;

  private static Stake at(double soloNanos) {
    Stake stake = new Stake();
    stake.sample(soloNanos);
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
      stake.race(100 * MILLI, 1_000_000);
    }
    stake.sample(110);
    assertThat(stake.isSpent()).isTrue();
  }

  @Test
  void eventsThatHaveBecomeHeavierAreNoLoss() {
    Stake stake = at(100);
    stake.race(300 * MILLI, 1_000_000);
    stake.race(300 * MILLI, 1_000_000);
    assertThat(stake.isSpent()).isTrue();
    stake.sample(600);
    assertThat(stake.lost()).isZero();
  }
}
