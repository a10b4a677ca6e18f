package org.weftsim.tck;

import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;
import org.weftsim.spi.Saving;

/** The suite passes a simple plugin, and fails those that are wrong. */
class SavingContractTest {
  @Test
  void passesAFixedInterval() {
    check("", _ -> history -> history.eventsSinceLog() >= 10);
  }

  @Test
  void failsAPolicyThatNeverLogsALargeLp() {
    check("never logged", _ -> history -> history.eventsSinceLog() >= history.stockBytes() / 256);
  }

  @Test
  void failsAPolicyThatSharesStateBetweenWorkers() {
    AtomicLong events = new AtomicLong();
    check("answers of two policies", _ -> _ -> events.incrementAndGet() % 7 == 0);
  }

  private static void check(String complaint, Saving plugin) {
    SavingContract contract =
        new SavingContract() {
          @Override
          protected Saving plugin() {
            return plugin;
          }
        };
    Verdict.assertComplaint(
        complaint,
        contract::everyLpIsLoggedSoonerOrLater,
        contract::sameHistoryAndClockGiveTheSameAnswers,
        contract::opensForAWorkerWithoutLps);
  }
}
