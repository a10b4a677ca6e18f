package org.weftsim.itests.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Tests when {@code ./weft} builds, in a tiny checkout whose Maven only counts its calls. */
@Tag("alone")
class CheckoutScriptTest {
  private static final String CHECKOUT =
      """
      mkdir -p tools 'my checkout'/{cnf,jit,bundles/a/src/test,models,launch/src/dist/bin,scripts}
      cat >tools/mvn <<'END'
      #!/bin/bash
      echo call >>../builds
      echo chatter
      ! grep broken bundles/a/A.java || exit 1
      mkdir -p launch/target/weft/bin && cd launch/target/weft/bin
      echo '#!/bin/bash' | tee weft >weft-prepare
      echo 'echo "$1 in ${PWD##*/}"; eval "${2:-}"' >>weft
      chmod +x ./*
      END
      chmod +x tools/mvn
      ln -s 'my checkout/weft' link
      cd 'my checkout'
      touch pom.xml bnd.bnd bundles/a/{A,B}.java
      for file in weft scripts/project.sh launch/src/dist/bin/find-jdk.sh; do cp "$REAL/$file" $file; done
      """;

  /** Defines "bare", which runs on a machine with no JDK and only such tools as macOS has too. */
  private static final String NO_JDK =
      """
      sed -i "s#/usr/lib/jvm/.*#$PWD/system/* \\\\\\\\#" my*/launch/src/dist/bin/find-jdk.sh
      for tool in bash cat chmod cksum cp dirname env find grep ln mkdir mv readlink rm sort tee touch tr xargs; do
        ln -s "$(command -v $tool)" tools
      done
      ln -s /bin/env tools/sudo
      ln -s /bin/true tools/apt-cache
      cat >installer <<'END'
      #!/bin/bash
      case $* in
        create*"--prefix $HOME/.local/share/weft/jdk "*conda-forge*openjdk=25) jdk=$HOME/.local/share/weft/jdk/lib/jvm ;;
        install*openjdk-25-jdk-headless) jdk=$HOME/system/25 ;;
        *) exit ;;
      esac
      mkdir -p "$jdk/bin" && cp "$0" "$jdk/bin/javac" && echo 'JAVA_VERSION="25"' >"$jdk/release"
      END
      chmod +x installer
      bare() { env -i HOME="$PWD" PATH="$PWD/tools" BASH_COMPAT=32 ./link run; }
      """;

  @TempDir Path folder;

  @BeforeEach
  void layOutCheckout() {
    shell(CHECKOUT).succeeded();
  }

  @Test
  void shellsThatStartTogetherShareOneQuietBuild() throws IOException {
    Weft.Exit exit = shell("cd tools; for i in 1 2 3 4; do ../link run & done; wait");

    assertThat(exit.out()).isEqualTo("run in tools\n".repeat(4));
    assertThat(exit.err()).containsOnlyOnce("building").doesNotContain("chatter");
    assertThat(builds()).isEqualTo(1);
  }

  @Test
  void onlyAChangedOrRemovedSourceCausesABuild() throws IOException {
    shell("./link; cd my*/bundles/a; touch A.java src/test/T.java; ../../weft").succeeded();
    assertThat(builds()).isEqualTo(1);

    shell("echo edit >>my\\ checkout/bundles/a/A.java; ./link; rm my*/bundles/a/B.java; ./link")
        .succeeded();
    assertThat(builds()).isEqualTo(3);
    assertThat(shell("ls -d my*/target/builds/*/").out().lines()).hasSize(1);
  }

  @Test
  void aSourceThatAnOlderCopyReplacedIsCompiledAgain() {
    shell(
            "./link; cd my*/bundles/a; mkdir -p target/classes; echo old >A.java; touch -d"
                + " 2001-01-01 A.java; ../../weft")
        .succeeded();

    assertThat(folder.resolve("my checkout/bundles/a/target/classes")).doesNotExist();
  }

  @Test
  void aBuildLeavesTheFilesOfARunningCommandAlone() {
    String whileRunning =
        "echo edit >>my\\ checkout/bundles/a/A.java; ./link inner; test -f \"$0\"";

    assertThat(shell("./link outer '" + whileRunning + "'").succeeded().out()).contains("inner");
  }

  @Test
  void aFailedBuildShowsItsLogAndRunsNothing() {
    Weft.Exit exit = shell("echo broken >my\\ checkout/bundles/a/A.java; ./link run");

    assertThat(exit.failed(2, "chatter", "the build failed").out()).isEmpty();
  }

  @Test
  void aBuildThatWasKilledHoldsUpNoOther() {
    Weft.Exit exit =
        shell(
            "mkdir -p my\\ checkout/target/builds; ln -s 99999999@$HOSTNAME my\\"
                + " checkout/target/builds/builder; ./link run");

    assertThat(exit.succeeded().out()).startsWith("run in ");
  }

  @Test
  void aBuildThatAnotherMachineMayBeRunningIsKept() {
    shell(
            "./link; touch \"$(echo my*/target/builds/*/runs)/7@node7\"; echo edit >>my\\"
                + " checkout/bundles/a/A.java; ./link")
        .succeeded();

    assertThat(shell("ls -d my*/target/builds/*/").out().lines()).hasSize(2);
  }

  @ParameterizedTest
  @CsvSource({"micromamba, conda-forge's", "apt-get, openjdk-25-jdk-headless"})
  void withNoJdkOneIsInstalledOnce(String installer, String told) {
    Weft.Exit exit = shell(NO_JDK + "mv installer tools/" + installer + "; bare; bare");

    assertThat(exit.succeeded().out().lines()).hasSize(2);
    assertThat(exit.err()).containsOnlyOnce("found no JDK 25; installing " + told);
  }

  @Test
  void withNoJdkAndNoWayToGetOneTheCommandsAreGiven() {
    shell(NO_JDK + "bare")
        .failed(3, "JAVA_HOME", "apt install openjdk-25", "brew install", "conda create");
  }

  private int builds() throws IOException {
    return Files.readAllLines(folder.resolve("builds")).size();
  }

  private Weft.Exit shell(String script) {
    String path = folder.resolve("tools") + ":" + System.getenv("PATH");
    return new Weft(folder, Map.of("PATH", path, "REAL", Weft.CHECKOUT.toString()))
        .execute(List.of("bash", "-ec", script));
  }
}
