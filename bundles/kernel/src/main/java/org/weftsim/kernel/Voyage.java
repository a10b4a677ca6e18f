package org.weftsim.kernel;

import org.weftsim.engine.Run;

/** A run between its {@code build} and its {@code report}, in one process or as one of several. */
interface Voyage extends AutoCloseable {
  /** Runs every event. */
  Course.Ending simulate();

  /** Returns a recent view of the committed progress, to any thread. */
  Run.Progress progress();

  long pendingEvents();

  @Override
  void close();
}
