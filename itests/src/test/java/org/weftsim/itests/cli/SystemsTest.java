package org.weftsim.itests.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.weftsim.itests.cli.Weft.Exit;

/** Systems unlike this machine's, each by a limit or a mock. */
class SystemsTest {
  /** As Lustre answers unless it is mounted with locks. */
  private static final String NO_LOCKS =
      """
      #define _GNU_SOURCE
      #include <errno.h>
      #include <fcntl.h>
      #include <sys/syscall.h>
      #include <unistd.h>
      static int answer(int file, int command, long argument) {
        if (command != F_SETLK && command != F_SETLKW) return syscall(SYS_fcntl, file, command, argument);
        errno = ENOSYS;
        return -1;
      }
      int fcntl(int, int, ...) __attribute__((alias("answer")));
      int fcntl64(int, int, ...) __attribute__((alias("answer")));
      """;

  @TempDir Path folder;

  private Exit shell(String script) {
    return new Weft(folder).execute(List.of("bash", "-ec", script, Weft.PROGRAM.toString()));
  }

  @Test
  void theStartUpCacheHoldsClassesAndNoMachineCode() {
    // With adapters allowed, the JVM would load any that the cache held.
    Exit exit =
        shell(
            "WEFT_JAVA_OPTS='-XX:+AOTAdapterCaching -Xlog:aot+codecache+init,class+load:file=log'"
                + " \"$0\" --version; cat log");

    assertThat(exit.succeeded().out())
        .contains("org.weftsim.launch.Main source: shared objects file")
        .doesNotContainPattern("Loaded [1-9]\\d* AOT code entries");
  }

  /**
   * The kernel counts for {@code ulimit -d} what it counts under {@code vm.overcommit_memory=2}.
   */
  @Test
  void aRunFitsWhereUntouchedPagesCount() {
    String limited = "ulimit -d 3000000; \"$0\" run ";

    shell(limited + "heat --set strips=4 --until 2 --workers 2").succeeded();
    shell(limited + "phold --until 5 --workers 2 --memory 1500m").succeeded();
    shell(limited + "phold --until 5 --workers 2 --memory 4g")
        .failed(3, "will not promise --memory 4096m", "smaller");
  }

  @Test
  void anExperimentNeedsNoFileLocksAndStillKeepsOthersOut() throws IOException {
    Files.writeString(folder.resolve("locks.c"), NO_LOCKS);
    Path marker = folder.resolve("out/journal.lock");
    String experiment =
        "LD_PRELOAD=$PWD/locks.so \"$0\" experiment phold --until 2 --replications 2 --out out";
    String here = " on " + Files.readString(Path.of("/proc/sys/kernel/hostname")).strip();
    shell("cc -w -shared -fPIC -o locks.so locks.c; mkdir out").succeeded();

    for (String holder :
        List.of("process 99999999 on node7", "process " + ProcessHandle.current().pid() + here)) {
      Files.writeString(marker, holder);
      shell(experiment).failed(2, "another experiment is using", holder, "remove out/journal.lock");
      assertThat(marker).hasContent(holder);
    }
    Files.writeString(marker, "process 99999999" + here);
    shell(experiment).succeeded();

    assertThat(folder.resolve("out/runs.csv")).content().hasLineCount(3);
    assertThat(marker).doesNotExist();
  }

  @Test
  void onMacOsTheJvmGetsNoFlagOfLinuxs() {
    String mock =
        """
        mkdir -p jdk/bin
        echo 'JAVA_VERSION="25.0.1"' >jdk/release
        printf '%s\\n' '#!/bin/bash' 'for word; do [[ $word == @* ]] && cat "${word#@}" || echo "$word"; done' >jdk/bin/java
        chmod +x jdk/bin/java
        cp jdk/bin/java jdk/bin/javac
        export JAVA_HOME=$PWD/jdk
        """;

    String linux = shell(mock + "\"$0\"").succeeded().out();
    String mac =
        shell(mock + "env OSTYPE=darwin24 HOSTTYPE=arm64 BASH_COMPAT=32 \"$0\"").succeeded().out();

    assertThat(linux).contains("-XX:+UseTransparentHugePages");
    assertThat(mac).doesNotContain("HugePages").contains("jna/darwin-aarch64\n");
    assertThat(Weft.PROGRAM.resolveSibling("../lib/native/com/sun/jna/darwin-aarch64"))
        .isNotEmptyDirectory();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "weft",
        "scripts/project.sh",
        "launch/src/dist/bin/weft",
        "launch/src/dist/bin/weft-prepare",
        "launch/src/dist/bin/find-jdk.sh",
        "launch/src/dist/bin/fit-addresses.sh"
      })
  void theLaunchersKeepToBash32AndTheToolsOfMacOs(String script) throws IOException {
    String laterBash =
        "\\b(mapfile|readarray|coproc|globstar|BASHPID|EPOCH\\w+|wait -n|(declare|local)"
            + " -[Agnlu])\\b|&>>|\\|&|;;?&|\\[-\\d|\\[\\[ -v|\\$\\{\\w+(,|\\^|@\\w)|\\{\\w+}[<>]";
    String gnu =
        "\\b(flock|sha256sum|nproc|setsid|timeout|(cp|mv|ln) -\\w*T|sed -i|stat -c|xargs"
            + " [^|]*-r)\\b|-printf";

    assertThat(Files.readAllLines(Weft.CHECKOUT.resolve(script)))
        .filteredOn(line -> !line.strip().startsWith("#"))
        .isNotEmpty()
        .allSatisfy(
            line -> assertThat(line).doesNotContainPattern(laterBash).doesNotContainPattern(gnu));
  }
}
