package org.weftsim.itests.cli;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Resumes saves that earlier releases wrote. Users have such files, so neither they nor the outcome
 * beside them may ever be made again. A new version of the format adds its own.
 *
 * <p>Those of version 1 hold Menagerie at time 10, from either engine. The outcome is that of an
 * unbroken run to time 30. Those of version 2 do the same for Warehouse, with 4 depots and 10
 * articles.
 */
class EarlierSavesTest {
  private static final Path SAVES = Weft.EXAMPLES.resolveSibling("save");

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "version-1-parallel.weft, --plain, version-1.json",
    "version-1-parallel.weft, --check=1, version-1.json",
    "version-1-plain.weft, --workers=2, version-1.json",
    "version-1-plain.weft, --check=1 --ranks=3, version-1.json",
    "version-2-parallel.weft, --plain, version-2.json",
    "version-2-plain.weft, --check=1, version-2.json"
  })
  void aSaveGivesTheOutcomeThatItAlwaysHas(String save, String engine, String expected) {
    List<String> words =
        new ArrayList<>(List.of("resume", SAVES.resolve(save).toString(), "--until=30"));
    words.addAll(List.of(engine.split(" ")));
    JsonNode outcome = new Weft(folder).outcome(words.toArray(String[]::new));

    SaveTest.assertSameOutcome(outcome, Weft.json(SAVES.resolve(expected)));
  }
}
