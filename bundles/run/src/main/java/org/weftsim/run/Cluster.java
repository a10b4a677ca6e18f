package org.weftsim.run;

import java.util.List;

/** Where ranks come from. */
public interface Cluster {
  /** This process's place in a job. */
  interface Membership extends AutoCloseable {
    /** Returns the connection to the other ranks. */
    Network network();

    /**
     * Readies the network for another run, once this rank has left it. Returns false if some rank
     * has not.
     */
    boolean reopen();

    /** Returns what this process should exit with, given what its command came to. */
    int exitCode(int own);

    /** Ends the membership, on the thread that began it. */
    @Override
    void close();
  }

  /** The most ranks that a run may have. */
  int MAX_RANKS = 1 << 15;

  /** Returns the number of ranks in the job that started this process, or 1 if none did. */
  int jobSize();

  /**
   * Joins the job that started this process.
   *
   * @throws RunFailure if there is no MPI to do so with
   */
  Membership join();

  /**
   * Runs a command as so many ranks on this machine, and returns rank 0's exit code. Interrupting
   * the caller ends them.
   *
   * @param interactive whether rank 0 gets the terminal and its Ctrl-C, if there is one
   * @throws RunFailure if there is no MPI, or a rank is lost
   */
  int launch(int ranks, List<String> command, boolean interactive);

  /**
   * Returns the connections of ranks within this process. One of them runs at a time, and a seed
   * decides which, and how long each frame is on its way. Each must {@link Network#leave}.
   */
  List<Network> simulate(int ranks, long seed);
}
