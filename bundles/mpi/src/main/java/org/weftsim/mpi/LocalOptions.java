package org.weftsim.mpi;

import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * What keeps a launcher to this machine, even inside a batch job: unbound ranks, shared memory, and
 * loopback alone except in Open MPI 5, which does not start without another interface.
 *
 * @param variables these give way to the user's own
 */
record LocalOptions(List<String> words, Map<String, String> variables) {
  /** Returns those for the launcher that answers {@code --version} with a text. */
  static LocalOptions forVersion(String version, boolean macOs) {
    String loopback = macOs ? "lo0" : "lo";
    if (version.contains("Open MPI") || version.contains("OpenRTE")) {
      return new LocalOptions(
          List.of("--oversubscribe", "--bind-to", "none"),
          openMpi(version.matches("(?s).*?\\) [1-4]\\..*"), loopback));
    } else if (version.contains("HYDRA") || version.contains("Intel")) {
      return new LocalOptions(
          List.of("-launcher", "fork", "-hosts", "127.0.0.1", "-localhost", "127.0.0.1"),
          Map.of(
              "I_MPI_PIN",
              "0",
              "I_MPI_FABRICS",
              "shm",
              "UCX_TLS",
              "self,posix",
              "FI_TCP_IFACE",
              loopback));
    }
    return new LocalOptions(List.of(), Map.of());
  }

  private static Map<String, String> openMpi(boolean before5, String loopback) {
    Map<String, String> all = new HashMap<>();
    all.put("OMPI_MCA_pml", "ob1");
    // Waiting ranks yield by themselves; a yield in every poll would slow those at work.
    all.put("OMPI_MCA_mpi_yield_when_idle", "0");
    all.put("OMPI_ALLOW_RUN_AS_ROOT", "1");
    all.put("OMPI_ALLOW_RUN_AS_ROOT_CONFIRM", "1");
    // The last of each kind is for containers, which often forbid reading another process's memory.
    all.putAll(
        before5
            ? Map.of(
                "OMPI_MCA_btl", "self,vader",
                "OMPI_MCA_btl_vader_eager_limit", "32768",
                "OMPI_MCA_oob_tcp_if_include", loopback,
                "OMPI_MCA_plm", "isolated",
                "OMPI_MCA_ras", "^slurm",
                "OMPI_MCA_btl_vader_single_copy_mechanism", "none")
            : Map.of(
                "OMPI_MCA_btl", "self,sm",
                "OMPI_MCA_btl_sm_eager_limit", "32768",
                "PRTE_MCA_plm", "^slurm",
                "PRTE_MCA_ras", "^slurm",
                "OMPI_MCA_smsc", "^cma,xpmem,knem"));
    return all;
  }
}
