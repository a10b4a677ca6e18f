package org.weftsim.itests.study;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.weftsim.itests.cli.Weft;

/**
 * Release 0.1.0 wrote the save of Steered at time 20, and the outcome of an unbroken run to 60.
 * Users have such files and results, so neither may ever be made again.
 */
class ReleasedStatisticsTest {
  private static final Path STUDY = Path.of("src/test/resources/study").toAbsolutePath();

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "run, Steered.java, --plain",
    "run, Steered.java, --check=1",
    "resume, steered-0.1.0.weft, --plain",
    "resume, steered-0.1.0.weft, --workers=2"
  })
  void aModelThatSteersByStatisticsHasItsReleasedOutcome(String command, String file, String engine)
      throws IOException {
    JsonNode outcome =
        new Weft(folder)
            .outcome(command, STUDY.resolve(file).toString(), "--until=60", "--memory=64m", engine);

    JsonNode released = new ObjectMapper().readTree(STUDY.resolve("steered-0.1.0.json").toFile());
    assertThat(released.properties()).hasSize(5);
    for (Map.Entry<String, JsonNode> part : released.properties()) {
      assertThat(outcome.required(part.getKey())).as(part.getKey()).isEqualTo(part.getValue());
    }
  }
}
