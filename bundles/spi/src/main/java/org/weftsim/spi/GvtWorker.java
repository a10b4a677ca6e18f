package org.weftsim.spi;

import org.osgi.annotation.versioning.ProviderType;

/**
 * A worker, as its GVT agent sees it.
 *
 * <p>A <em>round</em> takes one report from each worker. If it begins after the last report of the
 * previous round, the least of its reports is a GVT, whatever the workers do meanwhile.
 *
 * <p>It is valid during the {@link GvtAgent#poll} that it is given to, on that thread.
 */
@ProviderType
public interface GvtWorker {
  /** Returns whether the worker has enough history to commit, or cannot go on without a round. */
  boolean wantsRound();

  /**
   * Exchanges messages, then returns the least key among the worker's pending events and all that
   * it has sent since its previous report. The worker must have committed the previous round.
   */
  Key report();

  /** Commits the worker's events below a GVT. A key that no round has reached is refused. */
  void commit(Key gvt);
}
