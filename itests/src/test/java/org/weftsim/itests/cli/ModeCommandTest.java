package org.weftsim.itests.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Modes as a user of the command meets them, with each hand-over inside Felix. */
@Timeout(240)
class ModeCommandTest {
  /** Keeps a megabyte for each event, and so many more from its build on. */
  private static final String HOARD =
"""
import java.util.*;
import org.weftsim.model.*;
public class Hoard implements Model {
  @Param("megabytes to build") static int built = 0;
  record Tick() {}
  static class Keeper extends Lp<Tick> {
    final List<long[]> kept = new StateList<>();
    protected void start() { send(this, 1, new Tick()); }
    protected void on(Tick tick) { kept.add(new long[1 << 17]); send(this, 1, tick); }
  }
  public void build() {
    System.out.println("building");
    Keeper keeper = new Keeper();
    for (int i = 0; i < built; i++) keeper.kept.add(new long[1 << 17]);
    System.out.println("built");
  }
}
""";

  @TempDir Path folder;

  private static List<String> modesUsed(JsonNode outcome) {
    return outcome.get("stats").get("modes").properties().stream()
        .filter(mode -> mode.getValue().asLong() > 0)
        .map(Map.Entry::getKey)
        .toList();
  }

  @Test
  void swapsTakeARunThroughEveryModeWithTheDigestUnchanged() {
    Weft weft = new Weft(folder);
    JsonNode plain = weft.outcome("run", "phold", "--until", "40", "--mode", "plain");
    JsonNode swapped =
        weft.outcome(
            "run phold --until 40 --plain --swap 10:mode=window --swap 20:MODE=Plain --swap 25:mode=timewarp --swap 30:mode=sequential --report run.html"
                .split(" ", -1));
    assertThat(swapped.get("digest")).isEqualTo(plain.get("digest"));
    assertThat(swapped.get("results")).isEqualTo(plain.get("results"));
    assertThat(modesUsed(plain)).containsExactly("plain");
    assertThat(modesUsed(swapped)).containsExactly("plain", "sequential", "window", "timewarp");
    assertThat(swapped.get("stats").get("handOvers").asInt()).isEqualTo(3);
    assertThat(folder.resolve("run.html"))
        .content()
        .contains(
            "mode: plain to window", "state: Java heap to native memory", "% of the events ran");
  }

  @Test
  void theClosingLineSaysWhyARunStayedOnOneCore() {
    assertThat(new Weft(folder).call("run", "robots", "--until", "5").succeeded().err())
        .contains(
            "100% of the events ran one by one on the Java heap; it stayed on one core because");
  }

  @Test
  void aWrongModeIsNamedWithTheRightOnes() {
    Weft weft = new Weft(folder);
    for (String words : List.of("--mode timewrap", "--swap 5:mode=timewrap")) {
      Weft.Exit exit = weft.call(("run phold " + words).split(" ", -1));
      assertThat(exit.code()).isEqualTo(2);
      assertThat(exit.err())
          .contains("did you mean 'timewarp'", "plain, sequential, window, timewarp, auto");
    }
    assertThat(weft.call("run", "phold", "--plain", "--mode", "window").code()).isEqualTo(2);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 400})
  void memoryBoundsAStateThatStartsOnTheHeap(int built) throws IOException {
    Files.writeString(folder.resolve("Hoard.java"), HOARD);
    Weft.Exit exit =
        new Weft(folder)
            .call(
                "run",
                "Hoard.java",
                "--set",
                "built=" + built,
                "--until",
                "1500",
                "--memory",
                "128m");
    assertThat(exit.code()).isEqualTo(3);
    assertThat(exit.err()).contains("do not fit in 128 MB", "raise --memory");
    assertThat(exit.out()).containsOnlyOnce("building");
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 300})
  void aStateThatOutgrowsTheJavaHeapGoesOnInStocks(int built) throws IOException {
    Files.writeString(folder.resolve("Hoard.java"), HOARD);
    Weft.Exit exit =
        new Weft(folder, Map.of("WEFT_JAVA_OPTS", "-Xmx280m"))
            .call(
                "run",
                "Hoard.java",
                "--set",
                "built=" + built,
                "--until",
                "" + (320 - built),
                "--memory",
                "2g");
    assertThat(exit.succeeded().err()).contains("one by one in native memory");
    assertThat(exit.out()).isEqualTo("building\nbuilt\n");
  }
}
