package org.weftsim.itests.save;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.weftsim.itests.harness.CompiledModel;
import org.weftsim.itests.harness.Result;
import org.weftsim.itests.harness.Sketch;
import org.weftsim.itests.harness.Trial;
import org.weftsim.itests.kernel.Engines;
import org.weftsim.itests.ranks.Jobs;
import org.weftsim.itests.ranks.Loopback;
import org.weftsim.run.Engine;
import org.weftsim.run.Outcome;
import org.weftsim.run.RunFailure;
import org.weftsim.run.Settings;
import org.weftsim.save.SaveFile;
import org.weftsim.save.Saver;

/** Ranks that each save and load their own share. */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class SharedSaveTest {
  private static final CompiledModel GRANARY = CompiledModel.ofResource("save/Granary.java");

  @TempDir Path folder;

  private final List<Saver.Attempt> attempts = new ArrayList<>();

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3, 4, 5})
  void legsOnAnyRanksGiveTheUnbrokenResult(int seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Trial trial =
        GRANARY.trial().seed(seed).set("lps", 2 + random.nextInt(12)).set("dealt", seed % 2 == 0);
    Outcome unbroken = trial.until(24).plain().outcome();

    Result leg = run(trial.until(6), 2 + random.nextInt(4), seed, this::saving);
    for (int until = 12; until <= 24; until += 6) {
      leg.outcome();
      leg = resume(GRANARY.trial().until(until), 2 + random.nextInt(4), seed);
    }

    assertSame(leg, unbroken);
    assertThat(leg.outcome().stats().traffic().events()).isPositive();
    assertSame(
        new Saves(GRANARY, file()).resume(Saves.Way.PLAIN, GRANARY.trial().until(30), false),
        trial.until(30).plain().outcome());
  }

  @Test
  void noRankNeedsRoomForHalfTheStateOrForSectionsInOnePiece() throws IOException {
    Trial trial = GRANARY.trial().set("lps", 48).set("words", 100_000).until(4);
    Outcome unbroken = trial.plain().outcome();
    long memory = 18 << 20;

    run(trial.until(2).memory(memory), 4, -1, this::saving).outcome();
    assertThat(Files.size(file())).isGreaterThan(2 * memory);

    assertSame(resume(GRANARY.trial().until(4).memory(memory), 3, -1), unbroken);
  }

  @Test
  void aLongChainOfRecordsIsLoadedInFewRounds() {
    Trial trial = GRANARY.trial().set("lps", 3).set("links", 5000);
    new Saves(GRANARY, file()).begin(Saves.Way.ONE_WORKER, trial.until(1)).outcome();

    Result resumed = resume(GRANARY.trial().until(1.01), 3, -1);

    assertSame(resumed, trial.until(1.01).plain().outcome());
    assertThat(resumed.outcome().stats().traffic().frames()).isLessThan(2500);
  }

  @Test
  void theModelStillSaysWhereItsLpsGo() {
    CompiledModel pairs =
        new Sketch()
            .members(
                "static Node[] all; public int rankOf(int lp, int ranks) { return all[lp].side; }")
            .fields("int side;")
            .start("side = id() % 2; send(all[(id() + 2) % 4], 1, new Tick());")
            .on("send(all[(id() + 2) % 4], 1, event);")
            .build("all = new Node[4]; for (int i = 0; i < 4; i++) all[i] = new Node();")
            .compile();
    new Saves(pairs, file()).begin(Saves.Way.PLAIN, pairs.trial().until(5)).outcome();

    Outcome.Traffic traffic = resume(pairs.trial().until(100), 2, 1).outcome().stats().traffic();

    assertThat(traffic.events()).as("only those that were pending for LPs that moved").isEqualTo(2);
    assertThat(2 * traffic.largestShareBytes()).isEqualTo(traffic.stateBytes());
  }

  @Test
  void aChangedByteInAnyShareIsRefused() throws IOException {
    run(GRANARY.trial().until(5), 3, 1, this::saving).outcome();
    byte[] whole = Files.readAllBytes(file());
    SplittableRandom random = new SplittableRandom(1);
    int at = 16;
    for (Frame.Section section : new Frame(whole).sections) {
      if (section.tag.equals("VALS") || section.tag.equals("EVTS")) {
        byte[] changed = whole.clone();
        changed[at + 20 + random.nextInt(section.payload.length)] ^= 4;
        Files.write(file(), changed);

        RunFailure refusal = resume(GRANARY.trial().until(9), 4, 1).failure();

        assertThat(refusal.kind()).isEqualTo(RunFailure.Kind.USAGE);
        assertThat(refusal)
            .hasMessageContaining("the section at byte " + at + " fails its checksum");
      }
      at += 24 + section.payload.length;
    }
  }

  @Test
  void aSaveThatFailsAtEitherEndLeavesTheRunWhole() throws IOException {
    Outcome unbroken = GRANARY.trial().until(5).plain().outcome();
    Files.createDirectories(file().resolve("in the way"));
    Saver lost =
        new Saver(
            folder.resolve("gone/run.weft"), Saves.anonymous(), Optional.empty(), attempts::add);

    assertSame(run(GRANARY.trial().until(5), 3, 1, settings -> settings.attach(lost)), unbroken);
    assertSame(run(GRANARY.trial().until(5), 3, 1, this::saving), unbroken);

    assertThat(attempts).hasSize(2).allMatch(attempt -> attempt.failure().isPresent());
  }

  private Path file() {
    return folder.resolve("run.weft");
  }

  private Settings saving(Settings settings) {
    return settings.attach(new Saver(file(), Saves.anonymous(), Optional.empty(), attempts::add));
  }

  private Result resume(Trial trial, int ranks, long seed) {
    assertThat(attempts).allMatch(attempt -> attempt.failure().isEmpty());
    try (SaveFile save = SaveFile.openShare(file())) {
      return run(trial, ranks, seed, settings -> save.resume(saving(settings)));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Runs under {@code --check}, or with a negative seed on threads. */
  private static Result run(Trial trial, int ranks, long seed, UnaryOperator<Settings> change) {
    Engine engine = Engines.oversubscribed();
    Engine changed = (program, settings) -> engine.start(program, change.apply(settings));
    return seed < 0
        ? Jobs.run(trial.workers(1), Loopback.connect(ranks), changed)
        : Jobs.checked(trial.workers(2), ranks, seed, changed);
  }

  private static void assertSame(Result resumed, Outcome unbroken) {
    assertThat(resumed.outcome().digest()).isEqualTo(unbroken.digest());
    assertThat(resumed.outcome().results()).isEqualTo(unbroken.results());
  }
}
