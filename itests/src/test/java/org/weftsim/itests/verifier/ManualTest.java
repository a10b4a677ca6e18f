package org.weftsim.itests.verifier;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.weftsim.itests.harness.CompiledModel;
import org.weftsim.itests.harness.Trial;
import org.weftsim.itests.kernel.Engines;

class ManualTest {
  @Test
  void exampleInTheManualIsAnMM1Queue() throws IOException {
    String manual = Files.readString(Path.of("../docs/modelling.md"));
    int start = manual.indexOf("```java") + "```java".length();
    Trial trial =
        CompiledModel.ofSource(manual.substring(start, manual.indexOf("```", start)))
            .trial()
            .until(2e5)
            .set("gap", 2);
    // The mean stay is 1 / (service rate - arrival rate).
    assertThat(
            (Double)
                Engines.sameAsPlain(trial, Engines.parallel()).outcome().results().get("meanStay"))
        .isBetween(1.9, 2.1);
  }
}
