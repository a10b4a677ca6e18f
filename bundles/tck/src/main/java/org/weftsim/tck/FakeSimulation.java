package org.weftsim.tck;

import java.util.Random;
import java.util.concurrent.atomic.AtomicLong;
import org.weftsim.spi.Partition;
import org.weftsim.spi.Simulation;

/** A run or a partition of a given size, with a seeded clock that jumps about. */
final class FakeSimulation implements Simulation, Partition {
  private final int lps;
  private final int workers;
  private final Random jumps;
  private final AtomicLong nanos = new AtomicLong();

  FakeSimulation(int lps, int workers, long seed) {
    this.lps = lps;
    this.workers = workers;
    this.jumps = new Random(seed);
  }

  @Override
  public int lps() {
    return lps;
  }

  @Override
  public int size() {
    return lps;
  }

  @Override
  public int workers() {
    return workers;
  }

  @Override
  public long nanoTime() {
    return nanos.addAndGet(jumps.nextInt(1 << jumps.nextInt(20)));
  }
}
