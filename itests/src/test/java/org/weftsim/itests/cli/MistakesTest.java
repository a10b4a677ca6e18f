package org.weftsim.itests.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MistakesTest {
  @TempDir Path folder;
  private Weft weft;

  @BeforeEach
  void writeFiles() throws IOException {
    weft = new Weft(folder);
    Files.writeString(folder.resolve("Greeter.java"), Sources.GREETER);
    Files.writeString(folder.resolve("Empty.java"), "class Empty {}");
    Files.writeString(folder.resolve("text.jar"), "no archive");
    Files.createDirectory(folder.resolve("hollow"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          rnu phold                            | did you mean 'run'?
          run                                  | needs a model
          run pholt                            | did you mean 'phold'?
          run Greter.java                      | did you mean 'Greeter.java'?
          run Empty.java                       | Model
          run text.jar                         | not a whole jar
          run hollow                           | no .java file
          run phold --wrokers 2                | did you mean '--workers'?
          run phold --until                    | --until
          run phold --until 0,5                | comma
          run phold --workers 0                | from 1 to 256
          run phold --plain --check 1          | no use for --check
          run phold lps=4                      | --set lps=4
          run phold --set lps                  | NAME=VALUE
          run phold --set lsp=4                | lps
          run phold --set lps=many             | many
          run phold --params none.properties   | none.properties: no such file
          run phold --swap 5:full              | T:ROLE=NAME
          run phold --swap 5:chekpoint=full    | did you mean 'checkpoint'?
          run phold --swap 5:checkpoint=ful    | 'full'
          run phold --deploy text.jar          | text.jar is no OSGi bundle
          run phold --deploy none.jar          | none.jar: no such file
          shell pholt                          | did you mean 'phold'?
          run phold --mode plain --ranks 2     | no use for ranks
          run phold --scheduler lft            | ltf
          run phold --tune sparse.intervall=4  | did you mean 'sparse.interval'?
          run phold --interval few             | few
          run Greeter.java --json no/o.json    | no/o.json: no such file or folder
          run Greeter.java --json hollow       | it is a folder
          run Greeter.java --json Greeter.java | the run reads it
          """)
  void badUsageExitsWith2BeforeAnyOutput(String words, String message) {
    assertThat(weft.call(words.split(" ")).failed(2, message).out()).isEmpty();
  }

  @Test
  void aCompileErrorReadsAsJavacs() throws IOException {
    String model = Sources.ticker(folder, "int n = \"one\";", "");

    weft.call("run", model)
        .failed(2, "Ticker.java:7: error: incompatible types", "int n = \"one\";", "^", "1 error");
  }

  @Test
  void anLpsStreamOutsideItsClassPointsToThatOfBuild() throws IOException {
    weft.call("run", Sources.ticker(folder, "", "new Clock().random();"))
        .failed(2, "protected access", "in build(), use Build.random()");
  }

  @Test
  void aRefusedModelExitsWith2() throws IOException {
    String model = Sources.ticker(folder, "double x = Math.random();", "");

    weft.call("run", model, "--until=5").failed(2, "Math.random", "Ticker.java:7");
  }

  @Test
  void aFailingModelExitsWith1AfterItsOutputAndLeavesTheJsonAlone() throws IOException {
    String model =
        Sources.ticker(folder, "IO.println(now()); if (now() == 2) send(this, -1, tick);", "");
    Path earlier = Files.writeString(folder.resolve("earlier.json"), "{}");

    Weft.Exit plain = weft.call("run", model, "--plain", "--json=earlier.json");
    Weft.Exit parallel = weft.call("run", model, "--json=new.json");

    assertThat(plain.failed(1, "LP 0", "time 2.0", "Ticker.java:7").out()).isEqualTo("1.0\n2.0\n");
    assertThat(parallel).isEqualTo(plain);
    assertThat(earlier).hasContent("{}");
    assertThat(folder.resolve("new.json")).doesNotExist();
  }

  @Test
  void stateThatDoesNotFitExitsWith3() {
    weft.call("run", "phold", "--set=lps=1e6", "--memory=4m").failed(3, "--memory");
  }

  @Test
  void aClosedPipeEndsAnEndlessRunWith3() throws IOException {
    String model = Sources.ticker(folder, "IO.println(now());", "");
    String script = "set -o pipefail; \"$0\" run " + model + " | head -n 1";

    Weft.Exit exit = weft.execute(List.of("bash", "-c", script, Weft.PROGRAM.toString()));

    assertThat(exit.failed(3, "cannot write to stdout").out()).isEqualTo("1.0\n");
  }
}
