package org.weftsim.tck;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;

import java.util.BitSet;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.osgi.annotation.versioning.ConsumerType;
import org.weftsim.spi.LpHistory;
import org.weftsim.spi.Saving;
import org.weftsim.spi.SavingPolicy;

/** What a {@code saving} plugin must do. */
@ConsumerType
public abstract class SavingContract extends Contract {
  private static final int LPS = 5;
  private static final int LONGEST_INTERVAL = 1_000_000;
  private static final long[] STOCK_BYTES = {48, 256, 10_000, 1 << 20, (4L << 30) - 16};
  private static final long[] NANOS = {0, 1, 100, 1_000_000, 100_000_000_000L};

  private record History(int index, int eventsSinceLog, long stockBytes) implements LpHistory {}

  /** Creates the suite. */
  protected SavingContract() {}

  /** Returns the plugin under test. */
  protected abstract Saving plugin();

  /**
   * An LP keeps its events until a log, so one must come within a million, whatever things cost.
   */
  @Test
  public void everyLpIsLoggedSoonerOrLater() {
    Trials.forSeeds(
        NANOS.length * NANOS.length,
        patience(),
        seed -> {
          SavingPolicy policy = plugin().open(new FakeSimulation(LPS, 1, seed));
          for (int round = 0; round < 4 * LPS; round++) {
            int index = round % LPS;
            History history = runUntilLog(policy, index, NANOS[seed % NANOS.length]);
            policy.logged(new History(index, 0, history.stockBytes()), NANOS[seed / NANOS.length]);
          }
        });
  }

  /** A seed of {@code --check} repeats only if a policy depends on nothing but what it is told. */
  @Test
  public void sameHistoryAndClockGiveTheSameAnswers() {
    Trials.forSeeds(
        20,
        patience(),
        seed -> {
          Saving plugin = plugin();
          assertEquals(answers(plugin, seed), answers(plugin, seed), "the answers of two policies");
        });
  }

  /** There may be more workers than LPs. */
  @Test
  public void opensForAWorkerWithoutLps() {
    assertNotNull(plugin().open(new FakeSimulation(0, 1, 0)));
  }

  private static History runUntilLog(SavingPolicy policy, int index, long eventNanos) {
    for (int events = 1; events <= LONGEST_INTERVAL; events++) {
      History history = new History(index, events, STOCK_BYTES[index]);
      policy.ran(history, eventNanos);
      if (policy.shouldLog(history)) {
        return history;
      }
    }
    throw new AssertionError("an LP of " + STOCK_BYTES[index] + " bytes is never logged");
  }

  /** Costs are only sampled, stocks change their size, and a rollback may end at any event. */
  private static BitSet answers(Saving plugin, int seed) {
    SavingPolicy policy = plugin.open(new FakeSimulation(LPS, 1, seed));
    Random random = new Random(seed);
    int[] sinceLog = new int[LPS];
    BitSet answers = new BitSet();
    for (int step = 0; step < 5000; step++) {
      int index = random.nextInt(LPS);
      long bytes = STOCK_BYTES[random.nextInt(8) == 0 ? random.nextInt(LPS) : index];
      if (sinceLog[index] == 0 && random.nextInt(4) == 0) {
        policy.logged(new History(index, 0, bytes), random.nextInt(100_000));
      }
      History history = new History(index, ++sinceLog[index], bytes);
      if (random.nextInt(4) == 0) {
        policy.ran(history, random.nextInt(10_000));
      }
      if (policy.shouldLog(history)) {
        answers.set(step);
        sinceLog[index] = 0;
      }
      if (random.nextInt(20) == 0) {
        sinceLog[index] = random.nextInt(40);
        policy.rolledBack(new History(index, sinceLog[index], bytes));
      }
    }
    return answers;
  }
}
