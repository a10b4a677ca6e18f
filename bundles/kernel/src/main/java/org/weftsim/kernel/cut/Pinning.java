package org.weftsim.kernel.cut;

import java.util.Optional;
import org.weftsim.memory.Affinity;

/**
 * Gives each follower a processor of its own, so that its cache and the memory that it touches
 * first stay near it. That is for a run that has all of a large allocation. With few cores, a
 * thread must be free to step aside for the JIT. The leader stays free, and takes the one left.
 */
final class Pinning {
  private static final int LEAST_THREADS = 8;

  private final int[] processors;

  /** Call it on the leader, whose followers inherit its processors. */
  Pinning(int threads) {
    Optional<Boolean> wish =
        Optional.ofNullable(System.getProperty("weft.pin")).map(Boolean::valueOf);
    int[] allowed = wish.orElse(threads >= LEAST_THREADS) ? Affinity.processors() : new int[0];
    this.processors = wish.isPresent() || allowed.length == threads ? allowed : new int[0];
  }

  /** Pins the calling follower, if that is wanted. */
  void pin(int thread) {
    if (thread < processors.length) {
      Affinity.keepTo(processors[thread]);
    }
  }
}
