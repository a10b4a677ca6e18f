package org.weftsim.itests.save;

import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import com.sun.management.ThreadMXBean;
import java.io.IOException;
import java.io.OutputStream;
import java.lang.management.ManagementFactory;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.weftsim.itests.harness.CompiledModel;
import org.weftsim.itests.harness.Result;
import org.weftsim.itests.save.Saves.Way;
import org.weftsim.plain.PlainEngine;
import org.weftsim.run.ModelSchema;
import org.weftsim.run.Program;
import org.weftsim.run.RunFailure;
import org.weftsim.run.StateLocation;
import org.weftsim.save.SaveFile;

/** Spoils a save in every way. {@code -Dweft.mutants=N} fuzzes for longer. */
@Timeout(value = 20, unit = TimeUnit.MINUTES, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class DamagedSaveTest {
  private static final int MUTANTS = Integer.getInteger("weft.mutants", 4000);

  /** Of the mutants that the reader accepts, one in this many is also resumed. */
  private static final int RUN_EVERY = Integer.getInteger("weft.runEvery", 60);

  private static final List<Way> WAYS = List.of(Way.values());
  private static final long MOST_BYTES = 16 << 20;
  private static final long MOST_NANOS = 2_000_000_000L;
  private static final long[] EDGES = {0, 1, -1, 8, 1 << 27, Integer.MAX_VALUE, Integer.MIN_VALUE};

  private final CompiledModel model = CompiledModel.ofResource("save/Menagerie.java");
  @TempDir Path folder;
  private Saves saves;
  private byte[] sound;

  @BeforeEach
  void save() throws IOException {
    saves = new Saves(model, folder.resolve("run.weft"));
    saves.begin(Way.ONE_WORKER, model.trial().set("keepers", 2).until(4)).outcome();
    sound = Files.readAllBytes(saves.file());
  }

  @Test
  void aSaveThatIsCutShortIsCalledTruncated() throws IOException {
    for (int length = 1; length < sound.length; length += length < 64 ? 1 : 7) {
      assertThat(refusal(Arrays.copyOf(sound, length))).contains("truncated");
    }
    assertThat(refusal(Arrays.copyOf(sound, sound.length - 1))).contains("truncated");
    assertThat(refusal(new byte[0])).contains("it is empty");
  }

  @Test
  void noChangedBitGoesUnnoticed() throws IOException {
    for (int at = 8; at < sound.length; at += at < 64 || at > sound.length - 64 ? 1 : 5) {
      byte[] changed = sound.clone();
      changed[at] ^= (byte) (1 << (at % 8));
      assertThat(refusal(changed)).contains("it is damaged");
    }
  }

  @Test
  void aForeignNewerOrMangledFileIsRefusedWithTheCause() throws IOException {
    assertThat(refusal("{\"model\": \"phold\"}".getBytes(ISO_8859_1))).contains("not a saved run");
    assertThat(refusal(new String(sound, ISO_8859_1).replace("\r\n", "\n").getBytes(ISO_8859_1)))
        .contains("copied as text");
    assertThat(refusal(Arrays.copyOf(sound, sound.length + 1))).contains("other bytes follow");
    Frame newer = new Frame(sound);
    newer.version++;
    assertThat(refusal(newer.bytes())).contains("a newer Weft", "format " + newer.version);
    Frame unknown = new Frame(sound);
    unknown.sections.add(new Frame.Section("NEW ", -1, -1, new byte[3]));
    assertThat(refusal(unknown.bytes())).contains("unknown kind");
  }

  @Test
  void sectionsMayComeInAnyOrderAndOptionalOnesArePassedOver() throws IOException {
    String expected = resume(Way.PLAIN).observed();
    Frame frame = new Frame(sound);
    assertThat(frame.bytes()).isEqualTo(sound);
    frame.sections.add(new Frame.Section("note", -1, -1, new byte[3]));
    Collections.reverse(frame.sections);
    Files.write(saves.file(), frame.bytes());
    assertThat(resume(Way.ONE_WORKER).observed()).isEqualTo(expected).startsWith("UNTIL");
  }

  @Test
  void theStateOfAnotherModelIsRefused() {
    Saves other = new Saves(CompiledModel.ofResource("kernel/Chaos.java"), saves.file());
    assertThat(other.resume(Way.ONE_WORKER, other.model().trial(), false).failure())
        .hasMessageContainingAll("it is damaged", "lacks");
  }

  /** The checksums are made right again, so that the damage reaches what lies behind them. */
  @Test
  void aMutantIsRefusedOrRunsInLittleTimeAndMemory() throws IOException {
    ModelSchema schema = initializedSchema();
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    Set<String> causes = new HashSet<>();
    int accepted = 0;
    for (int seed = 0; seed < MUTANTS; seed++) {
      Files.write(saves.file(), mutant(new Random(seed * 0x9e3779b97f4a7c15L)));
      long bytes = threads.getCurrentThreadAllocatedBytes();
      long nanos = threads.getCurrentThreadCpuTime();
      boolean loaded = false;
      try (SaveFile save = SaveFile.open(saves.file())) {
        save.load(schema, image -> {});
        loaded = true;
      } catch (RunFailure refusal) {
        assertThat(refusal.kind()).isEqualTo(RunFailure.Kind.USAGE);
        causes.add(refusal.getMessage());
      } catch (RuntimeException | Error e) {
        throw new AssertionError("mutant " + seed, e);
      }
      assertThat(threads.getCurrentThreadAllocatedBytes() - bytes).isLessThan(MOST_BYTES);
      assertThat(threads.getCurrentThreadCpuTime() - nanos).isLessThan(MOST_NANOS);
      if (loaded && accepted++ % RUN_EVERY == 0) {
        // The model may fail on what it now finds, but no engine may.
        Result result = resume(WAYS.get(accepted / RUN_EVERY % WAYS.size()));
        assertThat(result.observed())
            .as("mutant %d", seed)
            .doesNotContain("RESOURCE", "LinkageError");
      }
    }
    assertThat(accepted).isGreaterThan(MUTANTS / 20);
    assertThat(causes).hasSizeGreaterThan(20);
  }

  private byte[] mutant(Random random) {
    Frame frame = new Frame(sound);
    for (int changes = 1 + random.nextInt(2); changes > 0; changes--) {
      // The first two hold the values and the events.
      int choices = random.nextInt(3) == 0 ? frame.sections.size() : 2;
      Frame.Section section = frame.sections.get(random.nextInt(choices));
      if (section.payload.length >= Long.BYTES) {
        mutate(frame, section, random);
      }
    }
    return frame.bytes();
  }

  private static void mutate(Frame frame, Frame.Section section, Random random) {
    byte[] payload = section.payload;
    ByteBuffer words = ByteBuffer.wrap(payload).order(LITTLE_ENDIAN);
    int word = Long.BYTES * random.nextInt(payload.length / Long.BYTES);
    int other = Long.BYTES * random.nextInt(payload.length / Long.BYTES);
    switch (random.nextInt(16)) {
      case 0 -> section.payload = Arrays.copyOf(payload, word);
      case 1 -> frame.sections.add(section);
      case 2 -> frame.sections.remove(section);
      case 3 -> section.last = random.nextInt(3) - 1;
      case 4, 5, 6 -> payload[random.nextInt(payload.length)] ^= (byte) (1 << random.nextInt(8));
      case 7, 8 ->
          words.putInt(word + 4 * random.nextInt(2), (int) EDGES[random.nextInt(EDGES.length)]);
      case 9 -> words.putLong(word, EDGES[random.nextInt(EDGES.length)]);
      case 10 -> words.putLong(word, words.getLong(word) + (random.nextLong(-4, 5) << 28));
      default -> words.putLong(word, words.getLong(other));
    }
  }

  private ModelSchema initializedSchema() {
    Program program = model.load(StateLocation.HEAP);
    OutputStream nowhere = OutputStream.nullOutputStream();
    new PlainEngine().start(program, model.trial().until(0).settings(nowhere, nowhere)).await();
    return program.schema();
  }

  private Result resume(Way way) {
    return saves.resume(way, model.trial().until(12).memory(32 << 20), false);
  }

  private String refusal(byte[] content) throws IOException {
    Files.write(saves.file(), content);
    RunFailure failure = catchThrowableOfType(RunFailure.class, () -> SaveFile.open(saves.file()));
    assertThat(failure).hasMessageStartingWith("cannot resume " + saves.file());
    assertThat(failure.kind()).isEqualTo(RunFailure.Kind.USAGE);
    return failure.getMessage();
  }
}
