package org.weftsim.engine;

import java.util.random.RandomGenerator;

/** The random numbers of {@code build}: those of an LP with an id that no LP has. */
public final class BuildStream implements RandomGenerator {
  private final RandomStream numbers;

  /** Creates a view of the stream; all views share its position. */
  public BuildStream(long seed) {
    numbers = new RandomStream(seed, -1);
  }

  /** Returns the failure of a draw once the model is built. */
  public static IllegalStateException ended() {
    return new IllegalStateException(
        "Build.random() works only until build() ends; from then on, use an LP's random()");
  }

  @Override
  public long nextLong() {
    return numbers.at(Host.current().countBuildDraw());
  }
}
