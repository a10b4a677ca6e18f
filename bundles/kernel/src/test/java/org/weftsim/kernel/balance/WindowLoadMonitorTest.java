package org.weftsim.kernel.balance;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.weftsim.kernel.lp.Placement;

class WindowLoadMonitorTest {
  private static final long MILLI = 1_000_000;
  private static final long[] LOPSIDED = {30 * MILLI, 10 * MILLI};

  private static final class TwoWorkers implements WindowLoadMonitor.Subject {
    Placement placement = new Placement(120);
    boolean sharing = true;
    long pending = 1000;

    TwoWorkers() {
      IntStream.range(60, 120).forEach(lp -> placement.place(lp, 1));
    }

    long onFirst() {
      return IntStream.range(0, 120).filter(lp -> placement.workerOf(lp) == 0).count();
    }

    @Override
    public long nanoTime() {
      return 0;
    }

    @Override
    public Placement placement() {
      return placement;
    }

    @Override
    public long pendingEvents() {
      return pending;
    }

    @Override
    public boolean sharesLoad() {
      return sharing;
    }

    @Override
    public void moveTo(Placement next) {
      placement = next;
    }
  }

  private final TwoWorkers workers = new TwoWorkers();
  private final WindowLoadMonitor monitor = new WindowLoadMonitor(workers);

  private void windows(int count, long... busy) {
    for (int i = 0; i < count; i++) {
      monitor.hear(busy, 30 * MILLI);
    }
  }

  @Test
  void aWorkerThatHoldsUpTwoWindowsLosesLps() {
    windows(1, LOPSIDED);
    assertThat(workers.onFirst()).isEqualTo(60);
    windows(1, LOPSIDED);
    assertThat(workers.onFirst()).isEqualTo(40);
  }

  @Test
  void workersThatLagInTurnKeepTheirLps() {
    for (int turn = 0; turn < 5; turn++) {
      windows(1, LOPSIDED);
      windows(1, LOPSIDED[1], LOPSIDED[0]);
    }
    assertThat(workers.onFirst()).isEqualTo(60);
  }

  @Test
  void aCostlyMoveWaitsUntilWaitingHasCostMore() {
    workers.pending = 100_000;
    windows(10, LOPSIDED);
    assertThat(workers.onFirst()).isEqualTo(60);
    windows(1, LOPSIDED);
    assertThat(workers.onFirst()).isEqualTo(40);
  }

  @Test
  void aMoveThatPartsCloseLpsIsTakenBackAndNotMadeAgain() {
    assertThat(monitor.takeBack()).isFalse();
    windows(2, LOPSIDED);
    assertThat(monitor.takeBack()).isTrue();
    windows(10, LOPSIDED);
    assertThat(workers.onFirst()).isEqualTo(60);
  }

  @Test
  void noLpMovesIfSharingIsOff() {
    workers.sharing = false;
    windows(10, LOPSIDED);
    assertThat(workers.onFirst()).isEqualTo(60);
  }
}
