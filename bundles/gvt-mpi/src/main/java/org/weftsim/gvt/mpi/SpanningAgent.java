package org.weftsim.gvt.mpi;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.weftsim.jit.DontInline;
import org.weftsim.spi.GvtAgent;
import org.weftsim.spi.GvtWorker;
import org.weftsim.spi.Key;

/**
 * Stands between a worker and its local agent. The worker reports only in the rounds that count
 * towards a wave, and commits only what a wave has found.
 */
final class SpanningAgent implements GvtAgent, GvtWorker {
  /** Other ranks may be waiting for the wave, so a rank with little to commit joins after this. */
  private static final int MOST_POLLS = 48;

  private final MatternWaves waves;
  private final GvtAgent local;
  private final boolean first;
  private @Nullable GvtWorker worker;
  private long rounds;
  private long committed;
  private int polls;

  SpanningAgent(MatternWaves waves, GvtAgent local, boolean first) {
    this.waves = waves;
    this.local = local;
    this.first = first;
  }

  @Override
  @DontInline
  public boolean poll(GvtWorker caller) {
    if (worker == null) {
      worker = caller;
    }
    if (first) {
      waves.listen();
      polls = waves.needsRound() ? polls + 1 : 0;
    }
    commitFinding();
    return local.poll(this);
  }

  @Override
  public boolean wantsRound() {
    return waves.needsRound()
        && (rounds < waves.countingRound() || polls > MOST_POLLS || worker().wantsRound());
  }

  @Override
  public Key report() {
    rounds++;
    if (first) {
      waves.beforeReport(rounds);
    }
    if (rounds != waves.countingRound()) {
      return Key.FIRST;
    }
    polls = 0;
    commitFinding();
    return worker().report();
  }

  @Override
  public void commit(Key leastInRank) {
    if (first) {
      waves.afterRound(rounds, leastInRank);
    }
  }

  private void commitFinding() {
    MatternWaves.Finding finding = waves.finding();
    if (finding.number() > committed) {
      committed = finding.number();
      worker().commit(finding.gvt());
    }
  }

  private GvtWorker worker() {
    return Objects.requireNonNull(worker);
  }
}
