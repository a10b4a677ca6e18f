package org.weftsim.tck;

import java.time.Duration;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.weftsim.spi.Gvt;
import org.weftsim.spi.GvtAgent;
import org.weftsim.spi.GvtWorker;
import org.weftsim.spi.Key;

/** The suite passes a simple plugin, and fails it for each flaw that is put in. */
class GvtContractTest {
  enum Flaw {
    NONE(""),
    FORGETS_A_WORKER("too high"),
    ROUNDS_THE_KEY_UP("too high"),
    DROPS_ALL_BUT_THE_TIME("does not advance"),
    NEVER_FORGETS_A_REPORT("does not advance"),
    REPORTS_TWICE("reports again"),
    ONLY_THE_FIRST_MAY_ASK("does not advance"),
    BLOCKS("blocks");

    final String complaint;

    Flaw(String complaint) {
      this.complaint = complaint;
    }
  }

  @ParameterizedTest
  @EnumSource(Flaw.class)
  void findsEachFlaw(Flaw flaw) {
    GvtContract contract =
        new GvtContract() {
          @Override
          protected Gvt plugin() {
            return simulation -> {
              Rounds rounds = new Rounds(simulation.workers(), flaw);
              return IntStream.range(0, simulation.workers())
                  .<GvtAgent>mapToObj(id -> worker -> rounds.poll(id, worker))
                  .toList();
            };
          }

          @Override
          protected Duration patience() {
            return flaw == Flaw.BLOCKS ? Duration.ofMillis(500) : super.patience();
          }
        };
    Verdict.assertComplaint(
        flaw.complaint,
        contract::gvtIsNeverTooHighAndReachesTheEnd,
        contract::oneWorkersWishIsEnoughForARound,
        contract::agentsRunBesideEachOther);
  }

  private static final class Rounds {
    private final BitSet reported = new BitSet();
    private final BitSet uncommitted = new BitSet();
    private final int workers;
    private final Flaw flaw;
    private Key least = Key.LAST;
    private Key result = Key.FIRST;

    Rounds(int workers, Flaw flaw) {
      this.workers = workers;
      this.flaw = flaw;
    }

    synchronized boolean poll(int id, GvtWorker worker) {
      if (uncommitted.get(id)) {
        uncommitted.clear(id);
        worker.commit(result);
      }
      boolean asks = worker.wantsRound() && (id == 0 || flaw != Flaw.ONLY_THE_FIRST_MAY_ASK);
      if ((!reported.get(id) || flaw == Flaw.REPORTS_TWICE) && (asks || !reported.isEmpty())) {
        Key report = worker.report();
        least = flaw == Flaw.FORGETS_A_WORKER && id == 2 ? least : least.min(report);
        reported.set(id);
        if (reported.cardinality() == workers) {
          finish();
        }
      }
      while (flaw == Flaw.BLOCKS && reported.get(id)) {
        try {
          wait();
        } catch (InterruptedException e) {
          throw new IllegalStateException(e);
        }
      }
      return true;
    }

    private void finish() {
      result =
          switch (least.equals(Key.LAST) ? Flaw.NONE : flaw) {
            case ROUNDS_THE_KEY_UP -> new Key(least.time(), least.depth() + 1, 0, 0);
            case DROPS_ALL_BUT_THE_TIME -> new Key(least.time(), 0, 0, 0);
            default -> least;
          };
      least = flaw == Flaw.NEVER_FORGETS_A_REPORT ? least : Key.LAST;
      uncommitted.set(0, workers);
      reported.clear();
      notifyAll();
    }
  }
}
