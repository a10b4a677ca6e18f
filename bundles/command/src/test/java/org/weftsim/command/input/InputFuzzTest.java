package org.weftsim.command.input;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_32LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.weftsim.run.RunFailure;

/** Whatever a user types or saves is read, or refused as their mistake; nothing else is thrown. */
@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class InputFuzzTest {
  private static final List<Function<String, Object>> OPTIONS =
      List.of(
          text -> Quantities.whole("--x", text, Long.MIN_VALUE, Long.MAX_VALUE),
          text -> Quantities.time("--x", text),
          text -> Quantities.bytes("--x", text, 4 << 20, 1L << 37),
          text -> Quantities.duration("--x", text),
          text -> Ranges.lps("--x", List.of(text)),
          text -> Ranges.times("--x", text));

  @TempDir Path folder;

  @Test
  void anyOptionValueIsReadOrRefusedByName() {
    String[] pieces =
        "0|1|7|000|999999999|2147483647|.|,|_|-|+|e|e-|:|inf| |m|ms|GiB|h|%s|\u0663".split("\\|");
    Random random = new Random(1);
    int[] read = new int[OPTIONS.size()];
    for (int i = 0; i < 60_000; i++) {
      String text = join(pieces, random.nextInt(6), random);
      try {
        assertThat(OPTIONS.get(i % read.length).apply(text)).isNotNull();
        read[i % read.length]++;
      } catch (RunFailure refusal) {
        assertThat(refusal).hasMessageStartingWith("--x");
      } catch (RuntimeException e) {
        throw new AssertionError(text, e);
      }
    }
    assertThat(read).doesNotContain(0);
  }

  @Test
  void longOptionValuesAreRefusedAtOnce() {
    for (String text : List.of("1".repeat(1 << 20), "1" + " ".repeat(1 << 20) + "x")) {
      for (Function<String, Object> option : OPTIONS) {
        assertThatThrownBy(() -> option.apply(text)).isInstanceOf(RunFailure.class);
      }
    }
  }

  @Test
  void durationsAndRangesMeanWhatTheySay() {
    assertThat(Quantities.duration("--x", "1.5 H")).isEqualTo(Duration.ofMinutes(90));
    assertThat(Quantities.duration("--x", "10m")).isEqualTo(Duration.ofMinutes(10));
    assertThat(Quantities.duration("--x", "250ms")).isEqualTo(Duration.ofMillis(250));
    assertThatThrownBy(() -> Quantities.duration("--x", "30")).hasMessageContaining("its unit");
    assertThat(Ranges.lps("--x", List.of("3, 5-7", "1e1")).stream())
        .containsExactly(3, 5, 6, 7, 10);
    assertThat(Ranges.times("--x", ":5")).isEqualTo(new Ranges.Times(0, 5));
    assertThatThrownBy(() -> Ranges.times("--x", "5:5")).hasMessageContaining("is empty");
  }

  @Test
  void anyFileIsReadOrRefusedByName() throws IOException {
    String[] pieces =
        "a|b|1|=|:| |\n|\r|\\|\\u|\\u00|#|!|\uFEFF|\u00a0|\u001a|\u00e9|%".split("\\|");
    Random random = new Random(2);
    int read = 0;
    for (int i = 0; i < 4000; i++) {
      byte[] bytes = join(pieces, random.nextInt(14), random).getBytes(charset(random));
      if (bytes.length > 0 && random.nextInt(3) == 0) {
        bytes[random.nextInt(bytes.length)] = (byte) random.nextInt();
      }
      Path file = Files.write(folder.resolve("p"), bytes);
      try {
        read += ParameterFile.read(file, _ -> {}).size();
      } catch (RunFailure refusal) {
        assertThat(refusal).hasMessageStartingWith(file.toString());
      }
    }
    assertThat(read).isGreaterThan(1000);
  }

  @Test
  void howeverAFileIsSavedItGivesTheSameValues() throws IOException {
    String[] blanks = {"", " ", "\t", "  "};
    Random random = new Random(3);
    for (int i = 0; i < 1000; i++) {
      Map<String, String> values = new LinkedHashMap<>();
      String end = List.of("\n", "\r\n", "\r").get(random.nextInt(3));
      StringBuilder text = new StringBuilder("\uFEFF");
      for (int line = random.nextInt(5); line >= 0; line--) {
        String value = join(new String[] {"1", ".", "\u03bb", "a b", "=", "#"}, 3, random);
        values.put("p" + line, value);
        text.append(random.nextBoolean() ? "# C:\\note" + end : join(blanks, 1, random) + end);
        text.append(join(blanks, 1, random))
            .append("p")
            .append(line)
            .append(join(blanks, 1, random));
        text.append(random.nextBoolean() ? '=' : ':').append(join(blanks, 1, random)).append(value);
        text.append(join(blanks, 1, random)).append(line > 0 || random.nextBoolean() ? end : "");
      }
      Path file =
          Files.write(folder.resolve("my params"), text.toString().getBytes(charset(random)));
      assertThat(ParameterFile.read(file, _ -> {})).containsExactlyEntriesOf(values);
    }
  }

  @Test
  void megabytesOfPaddingOrOfLinesTakeLinearTime() throws IOException {
    for (String unit : List.of(" ", "\u001a", "\u00a0\u001a", "\\\\", "\\\n", "\n\uFEFF")) {
      Path file = Files.writeString(folder.resolve("p"), "a=1" + unit.repeat(1 << 20) + "2");
      assertThat(ParameterFile.read(file, _ -> {})).containsKey("a");
    }
  }

  @Test
  void aBackslashThatWouldVanishOrChangeAPathIsRefusedWithItsLine() throws IOException {
    for (String value : List.of("C:\\temp\\new.csv", "data\\in.csv", "..\\2024.csv")) {
      Path file = Files.writeString(folder.resolve("p"), "a=1\nfile = " + value);
      assertThatThrownBy(() -> ParameterFile.read(file, _ -> {}))
          .hasMessageContainingAll("p:2:", "write a backslash as");
    }
    Path file = Files.writeString(folder.resolve("p"), "a=C\\:\\\\temp\\t\\u0041\\\n  b");
    assertThat(ParameterFile.read(file, _ -> {})).containsEntry("a", "C:\\temp\tAb");
  }

  private static Charset charset(Random random) {
    return List.of(UTF_8, UTF_8, UTF_16LE, UTF_16BE, UTF_32LE).get(random.nextInt(5));
  }

  private static String join(String[] pieces, int count, Random random) {
    StringBuilder text = new StringBuilder();
    random.ints(count, 0, pieces.length).forEach(at -> text.append(pieces[at]));
    return text.toString();
  }
}
