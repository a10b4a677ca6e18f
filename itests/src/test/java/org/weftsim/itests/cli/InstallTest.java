package org.weftsim.itests.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Uses the archive as one who has no checkout. {@code scripts/check-clone} covers a clone. */
class InstallTest {
  /**
   * Maven's own plugins and other people's jars come from the usual repository, and Weft's only
   * from what the project holds.
   */
  private static final String MAVEN =
      """
      mkdir -p m2/org
      trap 'rm -r m2' EXIT
      for dir in "$M2"/* "$M2"/org/*; do
        case ${dir#"$M2"/} in org | org/weftsim) ;; *) ln -sfT "$dir" "m2/${dir#"$M2"/}" ;; esac
      done
      export MAVEN_OPTS="-XX:TieredStopAtLevel=1 -XX:+UseSerialGC"
      build() { mvn --batch-mode "-Dmaven.repo.local=$PWD/m2" --file "$1" "${2:-package}"; }
      """;

  @TempDir static Path folder;

  @BeforeAll
  static void unpack() throws IOException {
    Files.setPosixFilePermissions(folder, PosixFilePermissions.fromString("rwxrwxrwx"));
    shell(
        """
        mkdir -m 755 'my tools' bin
        tar -xzf "$CHECKOUT"/launch/target/weft-*.tar.gz -C 'my tools' --strip-components=1
        ln -s '../my tools/bin/weft' bin/weft
        """);
  }

  @Test
  void aUserWhoIsNotRootRunsAModelWithNothingButAJdk() {
    List<String> command = new ArrayList<>();
    if (System.getProperty("user.name").equals("root")) {
      command.addAll(List.of("setpriv", "--reuid=65534", "--regid=65534", "--clear-groups"));
    }
    command.addAll(List.of("env", "-i", "PATH=" + folder + "/bin:/usr/bin:/bin"));
    command.add("JAVA_HOME=" + System.getProperty("java.home"));
    command.addAll(
        List.of(
            "bash",
            "-ec",
            "[ $EUID != 0 ]; weft new 'first try'; cd first*; weft run src/main/java --until"
                + " 2000"));

    assertThat(new Weft(folder).execute(command).succeeded().out())
        .contains("present: duration 1000.0, mean ");
  }

  @Test
  void aNewModelProjectPassesItsTestAndRunsWithALibrary() {
    String out =
        shell(
            MAVEN
                + """
                weft new 2nd-model
                sed -i 's|^  <dependencies>|&<dependency><groupId>de.siegmar</groupId>\\
                <artifactId>fastcsv</artifactId><version>4.1.0</version></dependency>|' 2nd-model/pom.xml
                sed -i 's|results.put("wait".*|results.put("eol", de.siegmar.fastcsv.writer.LineDelimiter.LF.name());|' \\
                  2nd-model/src/main/java/com/example/my2ndmodel/My2ndModel.java
                build 2nd-model
                weft run 2nd-model/target/2nd-model.jar --until 10
                """);

    assertThat(out).contains("Tests run: 1, Failures: 0", "eol: LF");
  }

  /** One Maven builds several projects, as its start would take most of the time of each. */
  @ParameterizedTest
  @ValueSource(strings = {"scheduler gvt checkpoint saving", "detect ecs sync grouplog"})
  void aNewPluginOfEachRolePassesItsContractAndIsSwappedIn(String roles) {
    String out =
        shell(
            MAVEN
                + """
                echo '<project><modelVersion>4.0.0</modelVersion><groupId>com.example</groupId>
                  <artifactId>all</artifactId><version>1</version><packaging>pom</packaging><modules>' >pom.xml
                for role in ROLES; do
                  weft new "my-$role" "--plugin=$role"
                  echo "<module>my-$role</module>" >>pom.xml
                done
                echo '</modules></project>' >>pom.xml
                JAVA_TOOL_OPTIONS=$MAVEN_OPTS build pom.xml verify
                weft run phold --until 9 --workers 2 --deploy "my-$role/target/my-$role.jar" "--$role" "my-$role"
                """
                    .replace("ROLES", roles));

    for (String role : roles.split(" ", -1)) {
      String passed =
          "Tests run: [1-9], Failures: 0, Errors: 0, Skipped: 0.* in com.example.my" + role;
      assertThat(out).containsPattern(passed + ".*Test\\b").containsPattern(passed + ".*IT\\b");
    }
    assertThat(out).contains("checksum: ");
  }

  @Test
  void aBarePluginOptionMeansTheRoleSavingOnEitherSideOfTheName() {
    shell("weft new eighth --plugin; weft new --plugin gvt; weft new --plugin gvt ninth");

    assertThat(folder.resolve("eighth/src/main/java/com/example/eighth/EighthSaving.java"))
        .exists();
    assertThat(folder.resolve("gvt/src/main/java/com/example/gvt/GvtSaving.java")).exists();
    assertThat(folder.resolve("ninth/src/main/java/com/example/ninth/NinthGvt.java")).exists();
    new Weft(folder).call("new", "--plugin=gvt").failed(2, "needs a name");
    new Weft(folder)
        .call("new", "tenth", "--plugin=checkpiont")
        .failed(2, "did you mean 'checkpoint'");
  }

  @Test
  void newLeavesAFolderInUseAlone() {
    new Weft(folder).call("new", "bin").failed(2, "not empty");
  }

  @Test
  void completionKnowsCommandsOptionsAndModels() {
    String out =
        shell(
            """
            set +e
            source 'my tools/share/bash-completion/completions/weft'
            for COMP_LINE in 'weft expe' 'weft run ph' 'weft experiment pcs --repl'; do
              read -ra COMP_WORDS <<<"$COMP_LINE"
              COMP_CWORD=$((${#COMP_WORDS[@]} - 1))
              _complete_weft
              echo "${COMPREPLY[@]}"
            done
            """);

    assertThat(out.lines()).containsExactly("experiment", "phold", "--replications");
  }

  private static String shell(String script) {
    Map<String, String> environment =
        Map.of(
            "PATH", folder + "/bin:" + System.getenv("PATH"),
            "CHECKOUT", Weft.CHECKOUT.toString(),
            "M2",
                System.getProperty(
                    "localRepository", System.getProperty("user.home") + "/.m2/repository"));
    Weft.Exit exit =
        new Weft(folder, environment)
            .execute(List.of("bash", "-ec", script), Weft.PATIENCE.multipliedBy(4));
    assertThat(exit.code()).as(exit.out() + exit.err()).isZero();
    return exit.out();
  }
}
