package org.weftsim.run;

/** Runs programs. Its service property {@code weft.engine} is {@code plain} or {@code parallel}. */
public interface Engine {
  /**
   * Starts a run on threads of its own.
   *
   * @throws RunFailure if a plugin that the settings name is not there
   */
  Run start(ProgramSource source, Settings settings);

  /** The same for a program whose state stays where it has been woven for. */
  default Run start(Program program, Settings settings) {
    return start(ProgramSource.of(program), settings);
  }
}
