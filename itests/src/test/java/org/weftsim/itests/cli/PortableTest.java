package org.weftsim.itests.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.weftsim.run.MathBits;

class PortableTest {
  /** Without one of its routines, this processor stands for another. */
  static final String OTHER_PROCESSOR = "-XX:DisableIntrinsic=_dlog";

  /** Counts the results of {@code Math} that are not those of {@code StrictMath}. */
  private static final String COMPARISON =
      """
      import org.weftsim.model.*;
      public class Comparison implements Model {
        @Param("") static int samples;
        long differences;
        void compare(double x, double y) {
          double[] pairs = {
            Math.sin(x), StrictMath.sin(x), Math.cos(x), StrictMath.cos(x),
            Math.tan(x), StrictMath.tan(x), Math.asin(y), StrictMath.asin(y),
            Math.acos(y), StrictMath.acos(y), Math.atan(x), StrictMath.atan(x),
            Math.atan2(x, y), StrictMath.atan2(x, y), Math.sinh(x), StrictMath.sinh(x),
            Math.cosh(x), StrictMath.cosh(x), Math.tanh(y), StrictMath.tanh(y),
            Math.exp(x), StrictMath.exp(x), Math.expm1(x), StrictMath.expm1(x),
            Math.log(y), StrictMath.log(y), Math.log10(x), StrictMath.log10(x),
            Math.log1p(x), StrictMath.log1p(x), Math.pow(x, y), StrictMath.pow(x, y),
            Math.pow(x, 2), StrictMath.pow(x, 2), Math.pow(x, 0.5), StrictMath.pow(x, 0.5),
            Math.cbrt(x), StrictMath.cbrt(x), Math.hypot(x, y), StrictMath.hypot(x, y)};
          for (int i = 0; i < pairs.length; i += 2) if (pairs[i] != pairs[i + 1]) differences++;
        }
        public void build() {
          for (int i = 0; i < samples; i++) {
            compare(Build.random().nextDouble(20), Build.random().nextDouble());
          }
        }
        public void report(Results results) { results.put("differences", differences); }
      }
      """;

  @TempDir Path folder;
  private Weft here;
  private Weft elsewhere;

  @BeforeEach
  void enterFolder() throws IOException {
    here = new Weft(folder);
    elsewhere = new Weft(folder, Map.of("WEFT_JAVA_OPTS", OTHER_PROCESSOR));
    Files.writeString(folder.resolve("Comparison.java"), COMPARISON);
  }

  /** The flags make the interpreter, and then one of the compilers, run the comparison. */
  @ParameterizedTest
  @ValueSource(strings = {"-XX:TieredStopAtLevel=1", "-XX:-TieredCompilation"})
  void mathGivesTheBitsOfStrictMathHoweverItIsCompiled(String compiler) {
    String flags = compiler + " -XX:CompileCommand=BackgroundCompilation,Comparison::*,false";
    Weft weft = new Weft(folder, Map.of("WEFT_JAVA_OPTS", flags));

    assertThat(weft.call(words("run Comparison.java --plain --set samples=5e4 --portable")).out())
        .isEqualTo("differences: 0\n");
  }

  @Test
  void theFlagsThatTheHarnessNamesAreTheLaunchers() throws IOException {
    List<String> lines =
        Files.readAllLines(Weft.PROGRAM.resolveSibling("../conf/portable.options"));
    assertThat(lines.stream().filter(line -> !line.startsWith("#")))
        .containsExactly(MathBits.FLAGS.split(" "));
  }

  @Test
  void aPortableRunGoesOnUnchangedOnAnotherProcessor() {
    String run = "run phold --set lps=16 --portable --until ";
    Weft.Exit saved = here.call(words(run + "50 --save s")).succeeded();
    Weft.Exit resumed = elsewhere.call(words("resume s --portable --until 100 --workers 2"));

    assertThat(saved.err()).contains("'weft resume s --portable'");
    assertThat(resumed.succeeded().err()).doesNotContain("warning");
    assertThat(resumed.out()).isEqualTo(here.call(words(run + "100")).out());
    assertThat(here.call("resume", "s").succeeded().err()).contains("warning", "add --portable");
  }

  @Test
  void resumingWarnsOfAnotherProcessorsMath() {
    here.call(words("run phold --set lps=16 --until 50 --save s")).succeeded();

    assertThat(here.call("resume", "s").succeeded().err()).doesNotContain("warning");
    assertThat(elsewhere.call("resume", "s").succeeded().err())
        .contains("warning: the saved run's Math", "start anew with --portable");
  }

  @Test
  void aJournalKeepsPortableRunsApart() {
    String experiment = "experiment Comparison.java --set samples=1000 --replications 1 --out e";

    assertThat(here.call(words(experiment)).succeeded().out())
        .containsPattern("differences +1 +[1-9]");
    assertThat(here.call(words(experiment + " --portable")).succeeded().out())
        .containsPattern("differences +1 +0 ");
  }

  @Test
  void aShellIsPortableFromItsStartOrNotAtAll() {
    String script = "echo \"run Comparison.java --set samples=1000 $1\" | \"$0\" shell $2";
    String weft = Weft.PROGRAM.toString();

    assertThat(here.execute(List.of("bash", "-c", script, weft, "", "--portable")).out())
        .isEqualTo("differences: 0\n");
    here.execute(List.of("bash", "-c", script, weft, "--portable", ""))
        .failed(2, "weft shell --portable");
  }

  private static String[] words(String line) {
    return line.split(" ");
  }
}
