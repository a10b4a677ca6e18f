package org.weftsim.mpi;

import java.util.List;
import org.osgi.service.component.annotations.Component;
import org.weftsim.run.Cluster;
import org.weftsim.run.Network;
import org.weftsim.run.RunFailure;

/** Ranks as the processes of an Open MPI job. Nothing of MPI is loaded unless there is one. */
@Component
public final class MpiCluster implements Cluster {
  private static final int RANK_LOST = RunFailure.Kind.RESOURCE.exitCode();

  /** Creates the service. */
  public MpiCluster() {}

  @Override
  public int jobSize() {
    int size = number("OMPI_COMM_WORLD_SIZE", 0);
    if (size > 0) {
      return size;
    }
    // Slurm's srun speaks PMIx, and other MPIs' launchers PMI.
    return System.getenv("PMIX_RANK") != null
        ? number("SLURM_STEP_NUM_TASKS", 1)
        : number("PMI_SIZE", 1);
  }

  @Override
  public Membership join() {
    if (System.getenv("OMPI_COMM_WORLD_SIZE") == null && System.getenv("PMIX_RANK") == null) {
      throw new RunFailure(
          RunFailure.Kind.USAGE,
          "this process was started by a launcher that Open MPI cannot join, such as MPICH's; use"
              + " Open MPI's mpirun, or give --ranks 1 for separate runs");
    }
    int perNode = Math.ceilDiv(jobSize(), number("SLURM_STEP_NUM_NODES", jobSize()));
    MpiNetwork network = new MpiNetwork(number("OMPI_COMM_WORLD_LOCAL_SIZE", perNode));
    if (network.rank() == 0) {
      Thread command = Thread.currentThread();
      JobFolder.inherited().ifPresent(folder -> folder.obey(command));
    }
    return new Member(network);
  }

  @Override
  public int launch(int ranks, List<String> command) {
    return Mpirun.run(ranks, command);
  }

  @Override
  public List<Network> simulate(int ranks, long seed) {
    return new SimulatedRanks(ranks, seed).networks();
  }

  private static int number(String variable, int absent) {
    String text = System.getenv(variable);
    return text != null && text.matches("[1-9][0-9]{0,8}") ? Integer.parseInt(text) : absent;
  }

  private record Member(MpiNetwork network) implements Membership {
    @Override
    public int exitCode(int own) {
      if (!network.haveAllLeft()) {
        return own == 0 ? RANK_LOST : own;
      }
      boolean speaks = network.rank() == 0;
      return speaks && JobFolder.inherited().filter(folder -> folder.leaveExitCode(own)).isEmpty()
          ? own
          : 0;
    }

    @Override
    public void close() {
      network.close();
    }
  }
}
