package org.weftsim.globals;

import java.util.concurrent.atomic.AtomicLongArray;
import org.weftsim.memory.LongStack;
import org.weftsim.memory.Pool;

/**
 * The nodes that a worker has taken out of shared lists. Another may still be reading one, so they
 * are freed once every worker has been seen outside all lists.
 */
final class RetiredNodes {
  private final Pool pool;
  private final int worker;

  /** How often each worker has called {@link #pass}. */
  private final AtomicLongArray passes;

  private final long[] passesAtSealing;
  private LongStack open = new LongStack();
  private LongStack sealed = new LongStack();

  RetiredNodes(Pool pool, int worker, AtomicLongArray passes) {
    this.pool = pool;
    this.worker = worker;
    this.passes = passes;
    this.passesAtSealing = new long[passes.length()];
  }

  void add(long node) {
    open.push(node);
  }

  /** Says that this worker stands on no node, and frees those that nobody can. */
  void pass() {
    passes.incrementAndGet(worker);
    for (int other = 0; other < passesAtSealing.length; other++) {
      if (passes.get(other) == passesAtSealing[other]) {
        return;
      }
    }
    LongStack emptied = sealed;
    free(emptied);
    sealed = open;
    open = emptied;
    for (int other = 0; other < passesAtSealing.length; other++) {
      passesAtSealing[other] = passes.get(other);
    }
  }

  /** Frees them all, at a cut. */
  void drain() {
    free(sealed);
    free(open);
  }

  private void free(LongStack nodes) {
    while (!nodes.isEmpty()) {
      Node.free(pool, nodes.pop());
    }
  }
}
