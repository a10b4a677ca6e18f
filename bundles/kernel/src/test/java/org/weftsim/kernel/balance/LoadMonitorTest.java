package org.weftsim.kernel.balance;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.weftsim.kernel.exec.RunSignals;
import org.weftsim.kernel.lp.Placement;
import org.weftsim.kernel.timewarp.LoadSamples;
import org.weftsim.spi.SyncPolicy;

class LoadMonitorTest {
  private static final long MILLI = 1_000_000;
  private static final long RUN = 60_000 * MILLI;
  private static final int LPS = 16;

  private long now;

  /** Returns the moves in a run whose heavy LPs are at the other end after every spell. */
  private int moves(long spell, long nanosPerMove) {
    Placement placement = new Placement(LPS);
    for (int lp = 0; lp < LPS; lp++) {
      placement.place(lp, 2 * lp / LPS);
    }
    LoadMonitor monitor = new LoadMonitor(placement, 2, () -> now, new RunSignals(), false);
    monitor.open(new SyncPolicy(true, true, null), true);
    LoadSamples[] notes = {new LoadSamples(), new LoadSamples()};
    notes[0].keep(false, true);
    notes[1].keep(false, true);
    int moves = 0;
    for (long surveys = 0; now < RUN; now += MILLI) {
      for (int lp = 0; lp < LPS; lp++) {
        boolean heavy = 2 * lp / LPS == now / spell % 2;
        notes[placement.workerOf(lp)].ran(lp, heavy ? 100_000 : 20_000, 1);
      }
      monitor.startIfDue();
      if (monitor.started() > surveys) {
        surveys++;
        monitor.handIn(notes[0], 0, 0);
        monitor.handIn(notes[1], 0, 0);
        moves += monitor.carryOut(next -> move(placement, next, nanosPerMove)) ? 1 : 0;
      }
    }
    return moves;
  }

  private void move(Placement placement, Placement next, long nanos) {
    now += nanos;
    for (int lp = 0; lp < LPS; lp++) {
      placement.place(lp, next.workerOf(lp));
    }
  }

  @Test
  void cheapMovesFollowEveryShiftOfTheLoad() {
    assertThat(moves(RUN / 100, MILLI)).isGreaterThanOrEqualTo(100);
  }

  @Test
  void costlyMovesTakeLittleOfTheRunHoweverTheLoadFlickers() {
    long cost = 100 * MILLI;
    assertThat(moves(130 * MILLI, cost) * cost).isBetween(cost, RUN / 25);
  }
}
