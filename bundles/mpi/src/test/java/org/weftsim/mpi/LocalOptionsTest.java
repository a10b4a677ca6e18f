package org.weftsim.mpi;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LocalOptionsTest {
  @ParameterizedTest
  @ValueSource(strings = {"mpirun (Open MPI) 5.0.11\n\nReport bugs", "mpirun (Open MPI) 10.1.0"})
  void openMpi5GetsItsOwnNames(String version) {
    assertThat(LocalOptions.forVersion(version, false).variables())
        .containsEntry("PRTE_MCA_ras", "^slurm")
        .containsEntry("PRTE_MCA_plm", "^slurm")
        .containsKey("OMPI_MCA_smsc")
        .doesNotContainKeys(
            "OMPI_MCA_ras",
            "OMPI_MCA_plm",
            "OMPI_MCA_oob_tcp_if_include",
            "OMPI_MCA_btl_vader_single_copy_mechanism");
  }

  @ParameterizedTest
  @CsvSource({"mpirun (Open MPI) 4.1.4, false, lo", "mpiexec (OpenRTE) 3.1.6, true, lo0"})
  void earlierOnesKeepToLoopback(String version, boolean macOs, String loopback) {
    assertThat(LocalOptions.forVersion(version, macOs).variables())
        .containsEntry("OMPI_MCA_oob_tcp_if_include", loopback)
        .containsEntry("OMPI_MCA_plm", "isolated");
  }

  @Test
  void noLauncherGetsTheFlagsOfAnother() {
    assertThat(LocalOptions.forVersion("Intel(R) MPI Library for Linux* OS", false).words())
        .contains("fork")
        .doesNotContain("--oversubscribe");
    assertThat(LocalOptions.forVersion("mpiexec version 1.2.12", false).words()).isEmpty();
  }
}
