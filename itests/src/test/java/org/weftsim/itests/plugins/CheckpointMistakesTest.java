package org.weftsim.itests.plugins;

import static org.assertj.core.api.Assertions.assertThat;
import static org.weftsim.itests.plugins.FaultyRun.assertBlamed;
import static org.weftsim.itests.plugins.FaultyRun.chaos;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.weftsim.itests.harness.Result;
import org.weftsim.itests.harness.Trial;
import org.weftsim.run.Role;

@Timeout(120)
class CheckpointMistakesTest {
  private static Result run(Trial trial, String mode) {
    return FaultyRun.of(
        trial.plugin("saving", "forced"),
        Role.CHECKPOINT,
        new BadCheckpointing(Map.of("bad.mode", mode)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          sentinel      | take    | LogSpace.getLong: -1 is no block
          zero          | take    | LogSpace.getLong: 0 is no block
          index         | take    | LogSpace.putLong: 3 is no block
          freesentinel  | take    | LogSpace.free: -1 is no block
          freezero      | take    | LogSpace.free: 0 is no block
          savesentinel  | take    | Stock.save: -1 is no block
          interior      | take    | is not what this worker's allocate returned
          doublefree    | take    | has been freed already
          useafterfree  | take    | has been freed already
          useafterreuse | take    | has been freed already
          position      | take    | are not whole words within a block
          offset        | take    | Stock.getLong: 8 bytes at 1073741824 are not whole words
          negoffset     | take    | Stock.putLong: only restore may change
          wraparound    | take    | are not whole words within a stock
          negalloc      | take    | LogSpace.allocate: a block cannot have -8 bytes
          loadintake    | take    | Stock.load: only restore may change
          sharedspace   | take    | LogSpace.allocate is used outside the call that it serves
          otherthread   | take    | LogSpace.free is used outside the call that it serves
          retneg        | take    | it returned -1
          keptstock     | release | Stock.extent: a Stock is valid only during the call
          """)
  void aMistakeIsNamedWithItsPluginAndCall(String mode, String call, String mistake) {
    for (Trial trial : List.of(chaos().until(200), chaos().until(200).check(1))) {
      assertBlamed(run(trial, mode).failure(), Role.CHECKPOINT, call, mistake);
    }
  }

  @Test
  void aRefusedCallShowsItsPlaceInThePlugin() {
    assertThat(run(chaos().check(1), "sentinel").failure())
        .hasMessageContaining("at " + BadCheckpointing.class.getName() + "$Copier.err");
  }

  @Test
  void aDoubleFreeAfterARollbackIsNamed() {
    assertBlamed(
        run(chaos().check(1), "doublefree2").failure(),
        Role.CHECKPOINT,
        "discard",
        "freed already");
  }

  @ParameterizedTest
  @ValueSource(strings = {"shifted", "partial"})
  void aWrongRestoreIsCaughtEvenWithoutCheck(String mode) {
    // An event that stops the run is undone, and then runs at a cut.
    Trial undoes = chaos().workers(1).set("tooMany", 20);
    for (Trial trial : List.of(undoes, chaos().check(1))) {
      assertBlamed(run(trial, mode).failure(), Role.CHECKPOINT, "restore", "wrongly");
    }
  }

  @Test
  void aLeakThatUsesUpTheMemoryIsNotBlamedOnTheModel() {
    Trial trial = chaos().until(2000).check(1).memory(4 << 20);
    assertThat(run(trial, "none").observed()).isEqualTo(trial.plain().observed());
    assertBlamed(run(trial, "leak").failure(), Role.CHECKPOINT, "discard, release", "not freed");
  }
}
