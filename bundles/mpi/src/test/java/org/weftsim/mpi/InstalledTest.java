package org.weftsim.mpi;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class InstalledTest {
  @TempDir Path folder;

  @Test
  void theLibraryBesideTheLauncherComesBeforeTheSystemsAndAfterTheUsers() throws IOException {
    assertThat(file("conda/bin/mpirun").toFile().setExecutable(true)).isTrue();
    String beside = file("conda/lib/libmpi.so.12").toString();
    String users = file("module/libmpi.so.12").toString();
    file("module/libmpi.so.40");
    Installed installed =
        new Installed(
            Map.of(
                "PATH",
                ":" + folder.resolve("conda/bin"),
                "LD_LIBRARY_PATH",
                folder.toRealPath() + "/module"),
            false);

    assertThat(installed.libraries(Launch.Starter.PMI))
        .startsWith(users, beside, "libmpi.so.12", "libmpich.so.12")
        .endsWith("libmpi.so.40");
    assertThat(installed.libraries(Launch.Starter.OPEN_MPI))
        .hasSize(2)
        .allMatch(name -> name.endsWith("libmpi.so.40"));
  }

  @Test
  void whatTheUserNamesIsAllThatIsTried() {
    Installed installed =
        new Installed(
            Map.of(
                "PATH",
                "/usr/bin",
                Installed.LAUNCHER,
                folder.toString(),
                Installed.LIBRARY,
                "mine.so"),
            false);

    assertThat(installed.launcher()).isEmpty();
    assertThat(installed.libraries(Launch.Starter.PMIX)).containsExactly("mine.so");
  }

  @Test
  void macOsHasItsOwnFileNames() {
    assertThat(new Installed(Map.of(), true).libraries(Launch.Starter.OPEN_MPI))
        .containsExactly("libmpi.40.dylib");
  }

  private Path file(String name) throws IOException {
    Path file = folder.toRealPath().resolve(name);
    Files.createDirectories(file.getParent());
    return Files.createFile(file);
  }
}
