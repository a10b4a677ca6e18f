package org.weftsim.itests.cli;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ModelFormsTest {
  @TempDir Path folder;

  @Test
  void filesSavedOnWindowsReadLikeCleanOnes() throws IOException {
    Files.createDirectory(folder.resolve("my models"));
    Files.writeString(
        folder.resolve("my models/greeter (2).JAVA"),
        "\uFEFF" + Sources.GREETER.replace("\n", "\r\n"),
        UTF_16LE);
    Files.writeString(folder.resolve("my settings.txt"), "\uFEFFTimes = 2e0 \r\npause=1_000\r\n");

    Weft.Exit exit =
        new Weft(folder).call("run", "my models/greeter (2).JAVA", "--params", "my settings.txt");

    assertThat(exit.succeeded().out()).isEqualTo("1000.00: ZOË\n2000.00: ZOË\ntimes: 2\n");
  }

  @Test
  void setWinsOverTheFileInAnyOrderAndLetterCase() throws IOException {
    Files.writeString(folder.resolve("Greeter.java"), Sources.GREETER);
    Files.writeString(folder.resolve("p"), "times=3\nNAME=file\npause=2");

    Weft.Exit exit =
        new Weft(folder)
            .call(
                "run",
                "Greeter.java",
                "--set=times=1",
                "--set=name=a=b",
                "--params=p",
                "--params=/dev/null");

    assertThat(exit.succeeded().out()).isEqualTo("2.00: A=B\ntimes: 1\n");
    assertThat(exit.err()).containsOnlyOnce("sets no parameter").contains("/dev/null sets no");
  }

  @Test
  void aFileMayNotSetOneParameterInTwoSpellings() throws IOException {
    Files.writeString(folder.resolve("p"), "lps=4\nLPS=8");

    for (String command : List.of("run", "experiment")) {
      new Weft(folder)
          .call(command, "phold", "--params=p", "--until=1", "--memory=64m")
          .failed(2, "p sets lps twice, as lps to '4' and as LPS to '8'");
    }
  }

  @Test
  void theUsersLocaleChangesNothing() throws IOException {
    Files.writeString(folder.resolve("Greeter.java"), Sources.GREETER);
    Map<String, String> turkish =
        Map.of("LC_ALL", "POSIX", "JAVA_TOOL_OPTIONS", "-Duser.language=tr -Duser.country=TR");
    // The shell spells the accents, which this JVM's own locale may be unable to.
    String script =
        "mv Greeter.java $'\\xc3\\xa9.java'; \"$0\" run $'\\xc3\\xa9.java' --set"
            + " $'name=i\\xc3\\xa9'; rm ./*.java";

    Weft.Exit exit =
        new Weft(folder, turkish).execute(List.of("bash", "-c", script, Weft.PROGRAM.toString()));

    assertThat(exit.out()).as(exit.err()).isEqualTo("0.50: IÉ\ntimes: 1\n");
  }

  @Test
  void aFolderIsCompiledWholeWithoutItsHiddenFiles() throws IOException {
    Path sources = Files.createDirectories(folder.resolve("town/people"));
    Files.writeString(
        sources.resolve("Names.java"),
        "package people; public class Names { public static String first() { return \"Zoë\"; } }");
    Files.writeString(sources.resolve("package-info.java"), "package people;");
    Files.writeString(sources.resolve("._Names.java"), "not Java");
    Files.writeString(
        folder.resolve("town/Greeter.java"),
        Sources.GREETER.replace("\"Zoë\"", "people.Names.first()"));

    Weft.Exit exit = new Weft(folder).call("run", "town/", "--json=o.json");

    assertThat(exit.succeeded().out()).isEqualTo(Sources.GREETING);
    assertThat(Weft.json(folder.resolve("o.json")).get("model").asText()).isEqualTo("town");
  }

  @Test
  void anOrdinaryJarRuns() throws IOException {
    Path source = Files.writeString(folder.resolve("Greeter.java"), Sources.GREETER);
    String classes = folder.resolve("classes").toString();
    Sources.tool("javac", "-cp", "../bundles/api/target/classes", "-d", classes, source.toString());
    Sources.tool("jar", "cf", folder.resolve("greeter.jar").toString(), "-C", classes, ".");

    assertThat(new Weft(folder).call("run", "greeter.jar").succeeded().out())
        .isEqualTo(Sources.GREETING);
  }
}
