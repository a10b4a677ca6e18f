package org.weftsim.engine;

/** Runs programs. Its service property {@code weft.engine} is {@code plain} or {@code parallel}. */
public interface Engine {
  /**
   * Starts a run on threads of its own.
   *
   * @throws RunFailure if a plugin that the settings name is not there
   */
  Run start(Program program, Settings settings);
}
