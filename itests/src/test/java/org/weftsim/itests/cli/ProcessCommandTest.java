package org.weftsim.itests.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs models that have tasks as commands, where their classes are linked into a bundle. */
class ProcessCommandTest {
  private static final Path MODELS = Weft.EXAMPLES.resolveSibling("process");

  @TempDir Path folder;

  @Test
  void theBundledJobShopGoesOnFromASave() {
    Weft weft = new Weft(folder);
    weft.call("run", "jobshop", "--set=stations=8", "--until=50", "--workers=2", "--save=shop.weft")
        .succeeded();
    SaveTest.assertSameOutcome(
        weft.outcome("resume", "shop.weft", "--until=100", "--plain"),
        weft.outcome("run", "jobshop", "--set=stations=8", "--until=100", "--plain"));
  }

  @Test
  void aModelMayBeItsOwnSite() {
    String model = MODELS.resolve("Erlang.java").toString();
    JsonNode outcome = new Weft(folder).outcome("run", model, "--until=1000", "--workers=1");
    assertThat(outcome.at("/results/utilisation").asDouble()).isBetween(0.7, 0.9);
  }
}
