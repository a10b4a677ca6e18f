package org.weftsim.weaver.params;

import static java.util.Map.entry;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.MonthDay;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.time.Period;
import java.time.Year;
import java.time.YearMonth;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the values of {@code java.time}: as they print themselves, and a few handier ways. */
final class TimeValues {
  private record Form(Function<String, Object> parser, String examples) {}

  private static final Map<Class<?>, Form> FORMS =
      Map.ofEntries(
          form(Duration.class, TimeValues::duration, "90s, 1.5h, 1h30m, 250ms, 2d or PT1H30M"),
          form(Period.class, Period::parse, "P1Y6M or P2W"),
          form(Instant.class, text -> offsetDateTime(text).toInstant(), "2030-12-31T08:30Z"),
          form(LocalDate.class, LocalDate::parse, "2030-12-31"),
          form(LocalTime.class, text -> LocalTime.parse(iso(text)), "08:30 or 17:45:10"),
          form(LocalDateTime.class, text -> LocalDateTime.parse(iso(text)), "2030-12-31T08:30"),
          form(OffsetTime.class, text -> OffsetTime.parse(iso(text)), "08:30+01:00"),
          form(OffsetDateTime.class, TimeValues::offsetDateTime, "2030-12-31T08:30+01:00"),
          form(
              ZonedDateTime.class,
              text -> ZonedDateTime.parse(iso(text)),
              "2030-12-31T08:30+01:00[Europe/Rome]"),
          form(Year.class, Year::parse, "2030"),
          form(YearMonth.class, YearMonth::parse, "2030-12"),
          form(MonthDay.class, text -> MonthDay.parse(text.replaceFirst("^(--)?", "--")), "12-31"),
          form(ZoneId.class, ZoneId::of, "Europe/Rome or UTC"),
          form(ZoneOffset.class, ZoneOffset::of, "+01:00 or Z"));

  private static final Pattern AMOUNT =
      Pattern.compile("\\G *([0-9]+(?:\\.[0-9]+)?|\\.[0-9]+) *([a-zµ]+)");

  private static final Map<String, Duration> UNITS =
      Map.of(
          "ns", Duration.ofNanos(1),
          "us", Duration.ofNanos(1000),
          "µs", Duration.ofNanos(1000),
          "ms", Duration.ofMillis(1),
          "s", Duration.ofSeconds(1),
          "m", Duration.ofMinutes(1),
          "min", Duration.ofMinutes(1),
          "h", Duration.ofHours(1),
          "d", Duration.ofDays(1));

  private TimeValues() {}

  static boolean includes(Class<?> type) {
    return FORMS.containsKey(type);
  }

  /** Returns the value, or throws an {@link IllegalArgumentException} that says what to type. */
  static Object parse(Class<?> type, String text) {
    Form form = Objects.requireNonNull(FORMS.get(type));
    try {
      return form.parser().apply(text);
    } catch (DateTimeException | ArithmeticException e) {
      // The cause says what is wrong with a value of the right form, such as 30 February.
      String detail =
          e.getCause() instanceof DateTimeException cause ? cause.getMessage() + "; " : "";
      throw new IllegalArgumentException(detail + "write it as in " + form.examples(), e);
    }
  }

  private static Map.Entry<Class<?>, Form> form(
      Class<?> type, Function<String, Object> parser, String examples) {
    return entry(type, new Form(parser, examples));
  }

  /** Mends a blank between the date and the time, and an hour of one digit. */
  private static String iso(String text) {
    return text.replaceFirst("(?<=[0-9]) +(?=[0-9])", "T").replaceFirst("(?<=^|T)(?=[0-9]:)", "0");
  }

  private static OffsetDateTime offsetDateTime(String text) {
    return OffsetDateTime.parse(iso(text));
  }

  private static Duration duration(String typed) {
    String text = typed.toLowerCase(Locale.ROOT).replaceFirst("^[+-]", "");
    BigDecimal nanos = BigDecimal.ZERO;
    int end = 0;
    for (Matcher amount = AMOUNT.matcher(text); amount.find(); end = amount.end()) {
      Duration unit = UNITS.get(amount.group(2));
      if (unit == null) {
        break;
      }
      nanos = nanos.add(new BigDecimal(amount.group(1)).multiply(new BigDecimal(unit.toNanos())));
    }
    if (end == 0 || end < text.length()) {
      return text.equals("0") ? Duration.ZERO : Duration.parse(typed);
    } else if (nanos.stripTrailingZeros().scale() > 0) {
      throw new IllegalArgumentException("it must be a whole number of nanoseconds");
    }
    BigInteger[] parts = nanos.toBigInteger().divideAndRemainder(BigInteger.TEN.pow(9));
    Duration length = Duration.ofSeconds(parts[0].longValueExact(), parts[1].longValue());
    return typed.startsWith("-") ? length.negated() : length;
  }
}
