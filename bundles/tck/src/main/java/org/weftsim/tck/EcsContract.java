package org.weftsim.tck;

import org.junit.jupiter.api.Test;
import org.osgi.annotation.versioning.ConsumerType;
import org.weftsim.spi.Ecs;

/**
 * What an {@code ecs} plugin must do. Each test runs a small Time Warp whose events arrive out of
 * order and touch each other's LPs, with messages that linger.
 *
 * <p>A peer must be lent to one event at a time, and stay as it is meanwhile. Whatever waits must
 * hold GVT back. In the end every event has run in key order, at each LP that it touched, and
 * nothing is blocked.
 */
@ConsumerType
public abstract class EcsContract extends Contract {
  private static final int SEEDS = 150;

  /** Creates the suite. */
  protected EcsContract() {}

  /** Returns the plugin under test. */
  protected abstract Ecs plugin();

  /** Each peer takes a rendezvous, on the event's own worker too. */
  @Test
  public void everyEventMeetsItsPeersInKeyOrder() {
    Trials.forSeeds(SEEDS, patience(), seed -> new RendezvousRig(plugin(), seed, false, 1).run());
  }

  /** An event takes the peers that are at hand by itself, and may then have to wait for another. */
  @Test
  public void inlineVisitsComeUnderTheProtocol() {
    Trials.forSeeds(SEEDS, patience(), seed -> new RendezvousRig(plugin(), seed, true, 1).run());
  }

  /** LPs are in groups of three, so one event may visit a unit several times. */
  @Test
  public void aGroupIsLentAsOne() {
    Trials.forSeeds(
        SEEDS, patience(), seed -> new RendezvousRig(plugin(), seed, seed % 2 == 0, 3).run());
  }
}
