package org.weftsim.kernel.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class EpochsTest {
  private final Epochs sender = new Epochs();
  private final Epochs receiver = new Epochs();

  private long earlierInFlight() {
    return sender.earlierBalance() + receiver.earlierBalance();
  }

  @Test
  void messageOfAnEarlierEpochIsInFlightUntilItArrives() {
    int epoch = sender.current();
    sender.sent();
    sender.advance();
    receiver.advance();
    assertThat(earlierInFlight()).isEqualTo(1);
    receiver.received(epoch);
    assertThat(earlierInFlight()).isZero();
  }

  @Test
  void messageFromARankThatIsAheadCountsInItsOwnEpochHoweverOftenTheNumbersWrap() {
    for (int round = 0; round < 600; round++) {
      sender.advance();
      sender.sent();
      receiver.received(sender.current());
      receiver.advance();
      assertThat(earlierInFlight()).as("round %d", round).isZero();
    }
  }
}
