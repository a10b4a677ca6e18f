package org.weftsim.weaver.params;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.lang.constant.ClassDesc;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.weftsim.run.ParameterText;

class ParamTypeTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          Duration       | 90s                    | PT1M30S
          Duration       | 1.5 H                  | PT1H30M
          Duration       | -1d 2min 250ms         | PT-24H-2M-0.25S
          Duration       | 1h30m                  | PT1H30M
          Duration       | 0.001us                | PT0.000000001S
          Duration       | 200000d                | PT4800000H
          Duration       | 0                      | PT0S
          Period         | p1y2w                  | P1Y14D
          Instant        | 2030-12-31 8:30+01:00  | 2030-12-31T07:30:00Z
          LocalDate      | 2028-02-29             | 2028-02-29
          LocalTime      | 8:30                   | 08:30
          LocalDateTime  | 2030-12-31 17:45:10    | 2030-12-31T17:45:10
          OffsetTime     | 8:30Z                  | 08:30Z
          OffsetDateTime | 2030-12-31T08:30-05:00 | 2030-12-31T08:30-05:00
          ZonedDateTime  | 2030-07-01T08:30Z[Europe/Rome] | 2030-07-01T10:30+02:00[Europe/Rome]
          Year           | 2030                   | 2030
          YearMonth      | 2030-12                | 2030-12
          MonthDay       | 12-31                  | --12-31
          ZoneId         | Europe/Rome            | Europe/Rome
          ZoneOffset     | +1                     | +01:00
          """)
  void timesAreReadAsTypedAndAsHelpShowsThem(String name, String typed, String shown)
      throws ClassNotFoundException {
    Class<?> type = Class.forName("java.time." + name);
    Object value = parse(type, 0, typed);

    assertThat(value).isInstanceOf(type).isEqualTo(parse(type, 0, shown));
    assertThat(ParameterText.of(value)).isEqualTo(shown);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          Duration  | 90                     | as in 90s
          Duration  | 1h30                   | as in 90s
          Duration  | 1,5h                   | as in 90s
          Duration  | 2 weeks                | as in 90s
          Duration  | 99999999999999999999d  | as in 90s
          Duration  | 0.5ns                  | whole number of nanoseconds
          Duration  | 5s # pause             | a comment needs a line
          LocalDate | 31.12.2030             | as in 2030-12-31
          LocalDate | 2030-02-30             | Invalid date 'FEBRUARY 30'
          Instant   | 2030-12-31T08:30       | as in 2030-12-31T08:30Z
          ZoneId    | Europe/Atlantis        | as in Europe/Rome
          """)
  void aBadTimeIsRefusedWithAnExample(String name, String typed, String message) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> parse(Class.forName("java.time." + name), 0, typed))
        .withMessageContaining(message);
  }

  @Test
  void aPathIsTakenAsTyped() {
    assertThat(parse(Path.class, 0, "my data/#1;a,b.csv")).isEqualTo(Path.of("my data/#1;a,b.csv"));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> parse(Path.class, 0, "\"my data\""))
        .withMessageContaining("no quotes");
  }

  @Test
  void aListHoldsAnyOfThem() {
    assertThat(parse(Duration.class, 1, "1s, PT2M"))
        .isEqualTo(List.of(Duration.ofSeconds(1), Duration.ofMinutes(2)));
    assertThat(parse(Path.class, 1, "['a,b', c]")).isEqualTo(List.of(Path.of("a,b"), Path.of("c")));
  }

  @Test
  void awkwardStringsComeBackFromTheirText() {
    List<String> awkward =
        List.of("", " a", "a b", "a,b", "[1]", "(", "a]", "O'Brien", "5\"", "\"a\", b", "'a'");
    for (String first : awkward) {
      for (String second : awkward) {
        List<List<String>> lists = List.of(List.of(first, second), List.of(second));
        assertThat(parse(String.class, 1, ParameterText.of(lists.getFirst())))
            .isEqualTo(lists.getFirst());
        assertThat(parse(String.class, 2, ParameterText.of(lists))).isEqualTo(lists);
      }
    }
  }

  private static Object parse(Class<?> single, int lists, String typed) {
    return new ParamType(ClassDesc.of(single.getName()), lists)
        .parse(typed, ParamTypeTest.class.getClassLoader());
  }
}
