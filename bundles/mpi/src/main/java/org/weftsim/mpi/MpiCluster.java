package org.weftsim.mpi;

import java.util.List;
import java.util.Optional;
import org.osgi.service.component.annotations.Component;
import org.weftsim.run.Cluster;
import org.weftsim.run.Network;
import org.weftsim.run.RunFailure;

/** Ranks as the processes of an MPI job. Nothing of MPI is loaded unless there is one. */
@Component
public final class MpiCluster implements Cluster {
  private static final int RANK_LOST = RunFailure.Kind.RESOURCE.exitCode();

  /** Creates the service. */
  public MpiCluster() {}

  @Override
  public int jobSize() {
    return Launch.of(System.getenv()).size();
  }

  @Override
  public Membership join() {
    MpiNetwork network;
    try {
      network = connect(Launch.of(System.getenv()));
    } catch (RunFailure failure) {
      JobFolder.inherited().ifPresent(folder -> folder.leaveExitCode(failure.kind().exitCode()));
      throw failure;
    }
    if (network.rank() == 0) {
      Thread command = Thread.currentThread();
      JobFolder.inherited().ifPresent(folder -> folder.obey(command));
    }
    return new Member(network);
  }

  @Override
  public int launch(int ranks, List<String> command, boolean interactive) {
    return Mpirun.run(ranks, command, interactive ? Terminal.ofThisProcess() : Optional.empty());
  }

  @Override
  public List<Network> simulate(int ranks, long seed) {
    return new SimulatedRanks(ranks, seed).networks();
  }

  private static MpiNetwork connect(Launch launch) {
    if (launch.starter() == Launch.Starter.NONE) {
      throw new RunFailure(
          RunFailure.Kind.USAGE,
          "srun has started %d tasks with no way to reach each other, so each would make the whole run and write the same files; give srun --mpi=pmix for Open MPI or --mpi=pmi2 for MPICH, use mpirun, or give --ranks 1 for separate runs"
              .formatted(launch.size()));
    }
    return new MpiNetwork(launch, Installed.here());
  }

  private record Member(MpiNetwork network) implements Membership {
    @Override
    public boolean reopen() {
      boolean whole = network.haveAllLeft();
      if (whole) {
        network.reopen();
      }
      return whole;
    }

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
