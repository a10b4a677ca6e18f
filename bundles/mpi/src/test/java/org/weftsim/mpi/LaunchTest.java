package org.weftsim.mpi;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LaunchTest {
  @ParameterizedTest
  @CsvSource({
    "HOME=/, NONE, 1",
    "SLURM_NTASKS=16, NONE, 1",
    "SLURM_STEP_NUM_TASKS=4, NONE, 4",
    "SLURM_STEP_NUM_TASKS=many, NONE, 1",
    "SLURM_STEP_NUM_TASKS=4 PMIX_RANK=0, PMIX, 4",
    "SLURM_STEP_NUM_TASKS=4 PMI_SIZE=4, PMI, 4",
    "SLURM_STEP_NUM_TASKS=2 PMI_SIZE=8, PMI, 8",
    "SLURM_STEP_NUM_TASKS=2 PMIX_RANK=0 OMPI_COMM_WORLD_SIZE=1, OPEN_MPI, 1"
  })
  void theInnermostLauncherCounts(String variables, Launch.Starter starter, int size) {
    Map<String, String> environment = new HashMap<>();
    for (String variable : variables.split(" ", -1)) {
      environment.put(variable.split("=", 2)[0], variable.split("=", 2)[1]);
    }
    assertThat(Launch.of(environment)).isEqualTo(new Launch(starter, size));
  }
}
