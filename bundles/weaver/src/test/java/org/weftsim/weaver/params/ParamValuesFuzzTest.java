package org.weftsim.weaver.params;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.time.DayOfWeek;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class ParamValuesFuzzTest {
  private static final List<Class<?>> TYPES =
      List.of(
          boolean.class,
          char.class,
          byte.class,
          short.class,
          int.class,
          long.class,
          float.class,
          double.class,
          DayOfWeek.class);
  private static final String[] PIECES =
      "0|1|7|000|999999999|2147483648|.|,|_|-|+|e|E|e-|0x|f|inf|NaN| |\t|#|\"|%|monday|\u0663|\u2212"
          .split("\\|");

  @Test
  void anyTextIsAValueOrIsRefusedWithWhatToType() {
    Random random = new Random(1);
    int values = 0;
    for (int i = 0; i < 50_000; i++) {
      StringBuilder text = new StringBuilder();
      random.ints(random.nextInt(6), 0, PIECES.length).forEach(at -> text.append(PIECES[at]));
      Class<?> type = TYPES.get(random.nextInt(TYPES.size()));
      try {
        Object value = ParamValues.parse(type, text.toString());
        if (type != char.class) {
          assertThat(ParamValues.parse(type, value.toString()))
              .as(text.toString())
              .isEqualTo(value);
        }
        values++;
      } catch (IllegalArgumentException refusal) {
        assertThat(refusal).as(text.toString()).isExactlyInstanceOf(IllegalArgumentException.class);
        assertThat(refusal.getMessage()).containsAnyOf("it must be", "write ");
      }
    }
    assertThat(values).isGreaterThan(1000);
  }

  @Test
  void everySpellingOfANumberGivesThatNumber() {
    Random random = new Random(2);
    for (int i = 0; i < 2000; i++) {
      long whole = random.nextLong() >> random.nextInt(64);
      String grouped = String.format(Locale.US, "%+,d", whole).replace(',', '_');
      for (String text : List.of(" " + whole + "\t", grouped, whole + "0E-1", whole + ".0")) {
        assertThat(ParamValues.parse(long.class, text)).isEqualTo(whole);
      }
      double real = Math.scalb(random.nextGaussian(), random.nextInt(-1070, 1020));
      assertThat(ParamValues.parse(double.class, Double.toString(real))).isEqualTo(real);
    }
  }

  @Test
  void megabytesOfDigitsAreRefusedAtOnce() {
    for (String text :
        List.of("1".repeat(8 << 20), "1".repeat(8 << 20) + "x", "1,".repeat(4 << 20))) {
      for (Class<?> type : TYPES) {
        assertThatIllegalArgumentException().isThrownBy(() -> ParamValues.parse(type, text));
      }
    }
  }

  @Test
  void aCommentOrQuotesAroundANumberAreNamed() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> ParamValues.parse(int.class, "256 # cells"))
        .withMessageContaining("a line of its own");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> ParamValues.parse(boolean.class, "\"true\""))
        .withMessageContaining("no quotes");
  }
}
