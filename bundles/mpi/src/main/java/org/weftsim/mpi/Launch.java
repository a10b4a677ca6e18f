package org.weftsim.mpi;

import java.util.Map;

/**
 * How this process was started, by what launchers leave in the environment.
 *
 * @param size the number of processes that were started together
 */
record Launch(Starter starter, int size) {
  /** What a process can reach the others through. */
  enum Starter {
    /** Open MPI's mpirun. */
    OPEN_MPI,
    /** The launchers of MPICH, Intel MPI and Cray, and {@code srun --mpi=pmi2}. */
    PMI,
    /** {@code srun --mpi=pmix}, which either family may have been built for. */
    PMIX,
    /** Nothing: a plain {@code srun}, or no launcher at all. */
    NONE
  }

  /** An mpirun inside a Slurm job leaves Slurm's variables too, so its own come first. */
  static Launch of(Map<String, String> environment) {
    int openMpi = number(environment, "OMPI_COMM_WORLD_SIZE");
    int pmi = number(environment, "PMI_SIZE");
    int tasks = Math.max(1, number(environment, "SLURM_STEP_NUM_TASKS"));
    if (openMpi > 0) {
      return new Launch(Starter.OPEN_MPI, openMpi);
    } else if (pmi > 0) {
      return new Launch(Starter.PMI, pmi);
    }
    return new Launch(environment.containsKey("PMIX_RANK") ? Starter.PMIX : Starter.NONE, tasks);
  }

  private static int number(Map<String, String> environment, String variable) {
    String text = environment.get(variable);
    return text != null && text.matches("[1-9][0-9]{0,8}") ? Integer.parseInt(text) : 0;
  }
}
