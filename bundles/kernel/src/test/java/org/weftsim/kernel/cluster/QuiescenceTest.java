package org.weftsim.kernel.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.weftsim.kernel.exec.RunSignals;
import org.weftsim.kernel.fake.FakeNetwork;
import org.weftsim.kernel.timewarp.AntiMessageCount;
import org.weftsim.kernel.timewarp.Waiting;

/** Rank 0 has a worker that waits until no anti-message is on its way anywhere. */
class QuiescenceTest {
  private final FakeNetwork network = new FakeNetwork(2);
  private final List<Wire> wires =
      Stream.of(0, 1).map(rank -> new Wire(network.port(rank), new RunSignals())).toList();
  private final List<AntiMessageCount> counts =
      List.of(new AntiMessageCount(), new AntiMessageCount());
  private final List<Quiescence> ranks =
      Stream.of(0, 1).map(rank -> new Quiescence(wires.get(rank), counts.get(rank))).toList();

  private void sendAntiMessage() {
    counts.getFirst().add(1);
    ranks.getFirst().sent();
  }

  /** Gives the probes far more rounds than they need. */
  private boolean becomesQuiet() {
    for (int round = 0; round < 10; round++) {
      if (Waiting.isOver(counts.getFirst())) {
        return true;
      }
      for (int rank = 0; rank < ranks.size(); rank++) {
        wires.get(rank).poll();
        ranks.get(rank).attend();
        wires.get(rank).flush();
      }
    }
    return false;
  }

  @Test
  void itIsNotQuietWhileAnAntiMessageIsBetweenRanks() {
    sendAntiMessage();
    assertThat(becomesQuiet()).isFalse();
    ranks.getLast().received(false);
    assertThat(becomesQuiet()).isTrue();
  }

  @Test
  void itIsNotQuietUntilTheOtherRanksWorkerHasCarriedItOut() {
    sendAntiMessage();
    ranks.getLast().received(true);
    assertThat(becomesQuiet()).isFalse();
    counts.getLast().add(-1);
    assertThat(becomesQuiet()).isTrue();
  }
}
