package org.weftsim.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MemoryLimitsTest {
  private static final long GB = 1L << 30;

  @TempDir Path root;

  @Test
  void withNoneOfLinuxsFilesTheMachineIsTheLimit() {
    assertThat(new MemoryLimits(root).halfShare(64 * GB, 2)).isEqualTo(16 * GB);
    assertThat(new MemoryLimits(root).countUntouchedPages()).isFalse();
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "slurm/", "slurm/job_7/", "slurm/job_7/step_0/task_0/"})
  void aControlGroupLimitsAtAnyLevel(String limited) throws IOException {
    write("proc/self/cgroup", "4:memory:/other\n0::/slurm/job_7/step_0/task_0\n");
    write("sys/fs/cgroup/slurm/job_8/memory.max", GB + "\n");
    write("sys/fs/cgroup/slurm/job_7/step_0/task_0/memory.max", "max\n");
    write("sys/fs/cgroup/slurm/job_7/step_0/memory.max", 32 * GB + "\n");
    write("sys/fs/cgroup/" + limited + "memory.max", 8 * GB + "\n");

    assertThat(new MemoryLimits(root).halfShare(64 * GB, 2)).isEqualTo(2 * GB);
  }

  @Test
  void aContainerSeesItsOwnGroupAsTheRoot() throws IOException {
    write("proc/self/cgroup", "0::/\n");
    write("sys/fs/cgroup/memory.max", 8 * GB + "\n");

    assertThat(new MemoryLimits(root).halfShare(64 * GB, 1)).isEqualTo(4 * GB);
  }

  @ParameterizedTest
  @CsvSource({"0, 32", "1, 32", "2, 3"})
  void onlyASystemThatNeverOvercommitsIsHeldToItsPromises(int mode, long gigabytes)
      throws IOException {
    write("proc/sys/vm/overcommit_memory", mode + "\n");
    write(
        "proc/meminfo",
        "MemTotal: 67108864 kB\nCommitLimit:  8388608 kB\nCommitted_AS: 2097152 kB\n");

    assertThat(new MemoryLimits(root).halfShare(64 * GB, 1)).isEqualTo(gigabytes * GB);
    assertThat(new MemoryLimits(root).countUntouchedPages()).isEqualTo(mode == 2);
  }

  private void write(String name, String text) throws IOException {
    Files.createDirectories(root.resolve(name).getParent());
    Files.writeString(root.resolve(name), text);
  }
}
