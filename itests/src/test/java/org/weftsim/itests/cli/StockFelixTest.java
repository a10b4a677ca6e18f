package org.weftsim.itests.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Follows docs/felix.md in the stock Felix distribution. */
@Timeout(240)
class StockFelixTest {
  private static final String MODEL = "robots --set cells=100 --set robots=20 --until 150";

  @TempDir Path folder;

  /**
   * The manual's commands: those that install, the one that starts Felix, and the one that waits
   * for it.
   */
  private List<String> manual;

  @BeforeEach
  void install() throws IOException {
    manual =
        Pattern.compile("(?s)```(?:go)?sh\n(.*?)\n```")
            .matcher(Files.readString(Weft.CHECKOUT.resolve("docs/felix.md")))
            .results()
            .map(block -> block.group(1))
            .toList();
    // The stock configuration names a bundle repository on the web, which no test is to reach. Its
    // source logs at the level for debugging.
    bash(
        "cp -R \"$FELIX\"/. .; sed -i '/^obr.repository.url/d;"
            + " s/^felix.log.level=4/felix.log.level=1/' conf/config.properties\n"
            + manual.getFirst());
  }

  private Weft.Exit bash(String script) {
    Map<String, String> environment =
        Map.of(
            "WEFT", Weft.PROGRAM.getParent().getParent().toString(),
            "FELIX", Weft.CHECKOUT.resolve("itests/target/felix").toString(),
            "HOME", folder.toString(),
            "PATH", System.getProperty("java.home") + "/bin:" + System.getenv("PATH"));
    return new Weft(folder, environment).execute(List.of("bash", "-ec", script)).succeeded();
  }

  /** Types commands into Gogo, and returns all that is printed. */
  private String gogo(String start, String commands) throws IOException {
    Files.writeString(folder.resolve("commands"), manual.getLast() + "\n" + commands);
    return bash("exec " + start + " <commands 2>&1").out();
  }

  private String plainDigest(String... words) {
    return "digest "
        + new Weft(folder)
            .outcome(
                Stream.concat(Stream.of("run", "--plain"), Stream.of(words)).toArray(String[]::new))
            .get("digest")
            .asText();
  }

  @Test
  void aRunFromGogoOutlivesItsSyncPluginWithThePlainDigest() throws IOException {
    String said =
        gogo(
            manual.get(1),
            """
            weft:load MODEL --workers 2 --memory 256m
            weft:runto 50
            stop sync-glp
            weft:runto 100
            weft:stretches
            weft:run
            weft:help
            weft:inspect 3
            """
                .replace("MODEL", MODEL));

    assertThat(said)
        .contains(
            "the sync plugin 'glp' has gone, and 'cs' takes over",
            "stretch 2: sync=cs",
            plainDigest(MODEL.split(" ")))
        .contains("Pause the run at its next committed cut", "weft: the run has ended")
        .doesNotContain("Exception", "ERROR");
  }

  @Test
  void bundlesFromMavenLocationsCompileAndRunAModelWithNoHome() throws IOException {
    String source = Weft.EXAMPLES.resolve("Phold.java").toString();
    bash("mkdir aside; mv bundle/weft-*.jar aside");

    String said =
        gogo(
            manual.get(1).replace("-Dweft.home=\"$WEFT\"", ""),
            installing(folder.resolve("aside"))
                + "weft:run '"
                + source
                + "' --until 20 --workers 2\nweft:run phold\n");

    assertThat(said)
        .contains(plainDigest(source, "--until=20"))
        .contains("No model is bundled; the framework property weft.home");
  }

  @Test
  void aMissingFlagOrBootDelegationIsNamed() throws IOException {
    bash("sed -i '/^org.osgi.framework.bootdelegation/d' conf/config.properties");

    String said = gogo(manual.get(1).replaceAll("@\\S+", ""), "weft:run phold\n");

    assertThat(said)
        .contains(
            "the JVM flag --add-exports=java.base/jdk.internal.misc=ALL-UNNAMED",
            "the JVM flag --add-exports=java.base/jdk.internal.vm=ALL-UNNAMED",
            "the framework property org.osgi.framework.bootdelegation=jdk.internal.*");
  }

  /**
   * Returns the commands that install and start a folder's jars under names such as Karaf gives.
   */
  private static String installing(Path jars) throws IOException {
    StringBuilder installs = new StringBuilder();
    StringBuilder starts = new StringBuilder();
    try (Stream<Path> files = Files.list(jars)) {
      for (Path jar : files.sorted().toList()) {
        String location =
            "mvn:org.weftsim/"
                + jar.getFileName().toString().replaceFirst("-([\\d.]+)\\.jar", "/$1");
        installs.append(
            "it = $.context installBundle '%s' (new java.io.FileInputStream '%s')\n"
                .formatted(location, jar));
        starts.append("($.context getBundle '%s') start\n".formatted(location));
      }
    }
    return installs.append(starts).toString();
  }
}
