package org.weftsim.tck;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.osgi.annotation.versioning.ConsumerType;
import org.weftsim.spi.Checkpointing;

/** What a {@code checkpoint} plugin must do. */
@ConsumerType
public abstract class CheckpointingContract extends Contract {
  private static final int SEEDS = 40;
  private static final int STEPS = 1500;
  private static final int LOG_BITS = 62;

  /** Creates the suite. */
  protected CheckpointingContract() {}

  /** Returns the plugin under test. */
  protected abstract Checkpointing plugin();

  /** Returns the bits that a log may use: more only for a plugin that tags the logs of others. */
  protected int logBits() {
    return LOG_BITS;
  }

  /** Takes, writes, growth, restores, discards, releases and resets come in a random order. */
  @Test
  public void anyLogRestoresTheExactState() {
    Trials.forSeeds(SEEDS, patience(), seed -> exercise(seed, false));
  }

  /** The same, while allocations fail and observed writes overflow the stack. */
  @Test
  public void logsSurviveShortagesAndOverflows() {
    Trials.forSeeds(SEEDS, patience(), seed -> exercise(seed, true));
  }

  /** A long run may see no reset, so its memory must not grow with its length. */
  @Test
  public void releasedLogsDoNotPileUp() {
    Trials.forSeeds(
        4,
        patience(),
        seed -> {
          RecoveryRig rig = new RecoveryRig(plugin(), logBits(), seed, false);
          long early = peakOver(rig, 1000);
          long late = peakOver(rig, 15_000);
          assertTrue(
              late <= 4 * early + (64 << 10),
              () ->
                  "log memory grew from "
                      + early
                      + " to "
                      + late
                      + " bytes with only two logs alive");
        });
  }

  /** There may be more workers than LPs. */
  @Test
  public void opensForAWorkerWithoutLps() {
    FakeSpace space = new FakeSpace(new Hazards(new Random(0), false));
    assertNotNull(plugin().open(new FakeSimulation(0, 1, 0), space));
    assertEquals(0, space.liveBytes(), "bytes that no reset will free");
  }

  private void exercise(int seed, boolean hazardous) {
    RecoveryRig rig = new RecoveryRig(plugin(), logBits(), seed, hazardous);
    for (int step = 0; step < STEPS; step++) {
      rig.step();
    }
    for (int index = 0; index < RecoveryRig.LPS; index++) {
      rig.reset(index);
    }
    assertEquals(0, rig.liveBytes(), "bytes leaked after every LP was reset");
  }

  private static long peakOver(RecoveryRig rig, int events) {
    long peak = 0;
    for (int event = 0; event < events; event++) {
      rig.take(0);
      rig.runEvent(0);
      rig.release(0, 2);
      peak = Math.max(peak, rig.liveBytes());
    }
    return peak;
  }
}
