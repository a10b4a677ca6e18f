package org.weftsim.itests.cli;

import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Models with C files, run as a user runs them. */
class CModelTest {
  private static final Path RESOURCES = Path.of("src/test/resources/ccall").toAbsolutePath();
  private static final String SMALL = " --set strips=6 --set sweeps=3 --until 40 ";

  @TempDir Path folder;

  @Test
  void heatMatchesPlainAcrossSwapsOfItsDetectorAndFromItsSources() {
    String sources = Path.of("../models/heat/src/main").toAbsolutePath().toString();
    JsonNode plain =
        new Weft(folder)
            .outcome("run", sources, "--plain", "--set=strips=6", "--set=sweeps=3", "--until=40");

    JsonNode parallel =
        run(
            "heat"
                + SMALL
                + "--workers 2 --detect uffd --swap 10:detect=barrier --swap 20:detect=uffd");

    assertSame(parallel, plain);
    assertThat(parallel.at("/stats/rendezvous").asLong()).isPositive();
    assertThat(parallel.at("/stats/swaps").asLong()).isEqualTo(2);
  }

  @Test
  void aModelThatCallsCGetsAPluginThatGuardsPages() {
    List<String> command =
        List.of("bash", "-c", "\"$0\" shell heat <<<status", Weft.PROGRAM.toString());

    Weft.Exit exit = new Weft(folder).execute(command).succeeded();

    assertThat(exit.out()).containsPattern("detect\\W+(uffd|kmod)");
  }

  @Test
  void theModuleIsUsedOrTheUserIsToldHowToGetIt() {
    Weft.Exit exit = new Weft(folder).call(("run heat" + SMALL + "--detect kmod").split(" "));

    if (Files.isWritable(Path.of("/dev/ecs"))) {
      exit.succeeded();
    } else {
      exit.failed(2, "'kmod' cannot work here", "/dev/ecs", "kmod");
    }
  }

  @Test
  void theManualsExampleRunsAsWrittenAndItsMistakesAreNamed() throws IOException {
    String manual = Files.readString(Path.of("../docs/c-code.md"));
    Path c = folder.resolve("account.c");
    Files.writeString(folder.resolve("Accounts.java"), firstListing(manual, "java"));
    Weft weft = new Weft(folder);
    weft.call("run", "Accounts.java").failed(2, "no file 'account.c'", "beside the source");

    Files.writeString(c, "long pay(void) { return nothing; }");
    weft.call("run", "Accounts.java").failed(2, "does not compile", "account.c:1", "nothing");

    Files.writeString(c, firstListing(manual, "c").replace("\n", "\r\n"), UTF_16);
    JsonNode parallel = run("Accounts.java --until 1000 --workers 2");

    assertSame(parallel, run("Accounts.java --until 1000 --plain"));
    assertThat(parallel.at("/stats/rendezvous").asLong()).isPositive();
  }

  @Test
  void pointersAndAPrebuiltLibrarysVariablesSurviveSavingAndRanks() throws Exception {
    Path model = Files.createDirectories(folder.resolve("model/ccall"));
    for (String file : List.of("shelves.c", "shelves.h")) {
      Files.copy(RESOURCES.resolve(file), model.resolve(file));
    }
    Files.writeString(
        folder.resolve("model/Shelves.java"),
        Files.readString(RESOURCES.resolve("Shelves.java")).replace("legacy.c", "liblegacy.so"));
    String source = RESOURCES.resolve("legacy.c").toString();
    Process cc =
        new ProcessBuilder("cc", "-shared", "-fPIC", "-o", "liblegacy.so", source)
            .directory(model.toFile())
            .start();
    assertThat(cc.waitFor()).isZero();
    JsonNode plain = run("model --until 20 --plain");

    run("model --until 10 --workers 2 --save half");

    assertSame(new Weft(folder).outcome("resume", "half", "--until=20", "--workers=2"), plain);
    assertSame(run("model --until 20 --ranks 2"), plain);
  }

  private static String firstListing(String page, String language) {
    Matcher listing = Pattern.compile("(?s)```" + language + "\n(.*?)```").matcher(page);
    assertThat(listing.find()).isTrue();
    return listing.group(1);
  }

  private static void assertSame(JsonNode actual, JsonNode expected) {
    for (String key : List.of("events", "digest", "end", "results")) {
      assertThat(actual.get(key)).as(key).isEqualTo(expected.get(key));
    }
  }

  private JsonNode run(String words) {
    return new Weft(folder).outcome(("run " + words).split(" +"));
  }
}
