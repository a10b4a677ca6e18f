package org.weftsim.itests.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A limit on the size of files stands for a full disk, which only root could make. */
class FullDiskTest {
  private static final String OUTPUTS = " --json o.json --report o.html --trace o.csv";
  private static final String FULL = "File too large";

  @TempDir Path folder;
  @TempDir Path scratch;

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void outputFilesStayAsTheyWere(boolean existed) throws IOException {
    String model = Sources.ticker(folder, "", "results.put(\"text\", \"x\".repeat(200_000));");
    List<String> names = existed ? List.of("o.json", "o.html", "o.csv") : List.of();
    for (String name : names) {
      Files.writeString(folder.resolve(name), "old");
    }

    limited(100, "run " + model + " --until 1e4" + OUTPUTS)
        .failed(3, "--json o.json: " + FULL, "--report o.html: " + FULL, "--trace o.csv: " + FULL);
    assertThat(written()).containsExactlyInAnyOrderElementsOf(names);
    names.forEach(name -> assertThat(folder.resolve(name)).hasContent("old"));
  }

  @Test
  void aTableStaysAsItWasAndDoesNotCostTheOthers() throws IOException {
    String model = Sources.ticker(folder, "new ResultTable(\"t\", \"time\").add(now());", "");
    limited(100, "run " + model + " --until 2.5 --csv out").succeeded();
    String old = Files.readString(folder.resolve("out/t.csv"));

    limited(100, "run " + model + " --until 1e5 --csv out").failed(3, "--csv out/t.csv: " + FULL);

    assertThat(folder.resolve("out/t.csv")).hasContent(old);
    assertThat(folder.resolve("out").toFile().list())
        .containsExactlyInAnyOrder(".weft-csv", "t.csv", "results.csv");
  }

  @Test
  void replacedFilesKeepTheirLinksAndPermissions() throws IOException {
    List<String> names = List.of("o.json", "o.csv");
    for (String name : names) {
      Path real = Files.writeString(folder.resolve("o.real." + name), "old");
      Files.setPosixFilePermissions(real, PosixFilePermissions.fromString("rw-rw----"));
      Files.createSymbolicLink(folder.resolve(name), real.getFileName());
    }
    Files.createSymbolicLink(folder.resolve("o.html"), Path.of("o.real.html"));

    limited(100_000, "run phold --until 1" + OUTPUTS).succeeded();
    assertThat(written()).hasSize(6).contains("o.real.html");
    for (String name : names) {
      assertThat(folder.resolve(name)).isSymbolicLink().content().contains("time");
      assertThat(Files.getPosixFilePermissions(folder.resolve(name)))
          .isEqualTo(PosixFilePermissions.fromString("rw-rw----"));
    }
  }

  @Test
  void aFileThatIsHandedOverOpenIsWrittenInPlace() {
    String script = "exec 5<>o.json; \"$0\" run phold --until 1 --json /dev/fd/5 >&2; cat <&5";
    Weft.Exit exit =
        new Weft(folder).execute(List.of("bash", "-c", script, Weft.PROGRAM.toString()));
    assertThat(exit.out()).contains("\"digest\"");
  }

  @Test
  void anExperimentKeepsNoCutOutput() throws IOException {
    String model = Sources.ticker(folder, "IO.println(now());", "");
    Weft.Exit exit =
        limited(100, "experiment " + model + " --until 1e5 --jobs 1 --replications 1 --out e");

    assertThat(exit.failed(3, "cannot write to e: " + FULL).err()).doesNotContain("memory");
    assertThat(folder.resolve("e/output")).isEmptyDirectory();
  }

  @Test
  void aProjectIsCreatedWholeOrNotAtAll() {
    limited(16, "new nest/clinic").failed(3, "cannot create nest/clinic: " + FULL);
    assertThat(folder.resolve("nest")).doesNotExist();
  }

  /** The first limit stops the framework's start, and the second its copy of the model. */
  @ParameterizedTest
  @ValueSource(ints = {0, 2})
  void aFullTemporaryFolderIsNamed(int kilobytes) {
    limited(kilobytes, "run pcs --until 1")
        .failed(3, "the temporary folder " + scratch + ": " + FULL, "set TMPDIR");
    assertThat(scratch).isEmptyDirectory();
  }

  @Test
  void aCompilerThatRunsOutOfRoomIsNotTheModelsFault() throws IOException {
    Path compiler = Files.writeString(folder.resolve("cc"), "LC_ALL=C cp /dev/zero /dev/full");
    new Weft(folder, Map.of("CC", "sh " + compiler, "XDG_CACHE_HOME", scratch.toString()))
        .call("run", "heat", "--plain")
        .failed(3, "the temporary folder", "No space left on device");
  }

  /** The limit would cut the command's own streams too, so they go through pipes. */
  private Weft.Exit limited(int kilobytes, String words) {
    String script =
        "set -o pipefail; { (ulimit -f %d; exec \"$0\" %s) 2>&1 >&3 | cat >&2; } 3>&1 | cat"
            .formatted(kilobytes, words);
    return new Weft(folder, Map.of("TMPDIR", scratch.toString()))
        .execute(List.of("bash", "-c", script, Weft.PROGRAM.toString()));
  }

  private List<String> written() throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files
          .map(file -> file.getFileName().toString())
          .filter(name -> name.startsWith("o.") || name.endsWith(".part"))
          .toList();
    }
  }
}
