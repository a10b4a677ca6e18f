package org.weftsim.command.input;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the numbers that options take. Each method's failure names the option and the fix. */
public final class Quantities {
  private static final Pattern SIZE = Pattern.compile("([^ kmgtb]*+) *+(?:([kmgt])i?)?b?");
  private static final String UNITS = "kmgt";

  private static final Pattern DURATION = Pattern.compile("([^ msdh]++) *+(ms|s|m|min|h|d)");
  private static final Duration LONGEST = Duration.ofDays(365);

  /** Reading a number takes time that grows with the square of its length. */
  private static final int MOST_DIGITS = 2000;

  private Quantities() {}

  /** Reads a whole number within bounds, also as {@code 1e6} or {@code 1_000}. */
  public static long whole(String option, String text, long least, long most) {
    String wanted = "a whole number from " + least + " to " + most;
    BigDecimal number = decimal(option, text, text, wanted);
    if (!within(number, least, most) || number.stripTrailingZeros().scale() > 0) {
      throw refusal(option, text, wanted);
    }
    if (text.strip().matches("[+-]?[1-9][0-9]{0,2}\\.000")) {
      throw Mistakes.usage(
          "%s %s: the point could mark thousands or a fraction; write %s or %d"
              .formatted(option, text, text.replace(".", ""), number.longValue()));
    }
    return number.longValueExact();
  }

  /** Reads a virtual time: zero or more, or {@code infinity}. */
  public static double time(String option, String text) {
    if (text.strip().matches("(?i)\\+?inf(inity)?")) {
      return Double.POSITIVE_INFINITY;
    }
    String wanted = "a time of 0 or more, or infinity";
    BigDecimal number = decimal(option, text, text, wanted);
    if (number.signum() < 0) {
      throw refusal(option, text, wanted);
    }
    return number.doubleValue();
  }

  /** Reads a count of bytes within bounds, as in {@code 256m}, {@code 1.5G} or {@code 64MiB}. */
  public static long bytes(String option, String text, long least, long most) {
    String wanted = "a size from " + (least >> 20) + "m to " + (most >> 30) + "g, as in 256m";
    Matcher size = SIZE.matcher(text.strip().toLowerCase(Locale.ROOT));
    if (!size.matches()) {
      throw refusal(option, text, wanted);
    }
    int shift = size.group(2) == null ? 0 : 10 * (UNITS.indexOf(size.group(2)) + 1);
    BigDecimal number =
        decimal(option, text, size.group(1), wanted).multiply(BigDecimal.valueOf(1L << shift));
    if (!within(number, least, most)) {
      throw refusal(option, text, wanted);
    }
    return number.longValue();
  }

  /** Reads a span of wall time with its unit, as in {@code 500ms}, {@code 30s} or {@code 1.5h}. */
  public static Duration duration(String option, String text) {
    String wanted = "a duration from 1ms to 365d with its unit (ms, s, m, h or d), as in 30s";
    Matcher parts = DURATION.matcher(text.strip().toLowerCase(Locale.ROOT));
    if (!parts.matches()) {
      throw refusal(option, text, wanted);
    }
    Duration unit =
        switch (parts.group(2)) {
          case "ms" -> Duration.ofMillis(1);
          case "s" -> Duration.ofSeconds(1);
          case "h" -> Duration.ofHours(1);
          case "d" -> Duration.ofDays(1);
          default -> Duration.ofMinutes(1);
        };
    BigDecimal millis =
        decimal(option, text, parts.group(1), wanted).multiply(BigDecimal.valueOf(unit.toMillis()));
    if (!within(millis, 1, LONGEST.toMillis())) {
      throw refusal(option, text, wanted);
    }
    return Duration.ofMillis(millis.longValue());
  }

  private static BigDecimal decimal(String option, String text, String digits, String wanted) {
    if (digits.length() > MOST_DIGITS) {
      throw refusal(option, text.substring(0, 20) + "...", wanted);
    }
    if (digits.contains(",")) {
      throw Mistakes.usage(
          "%s %s: a comma is ambiguous; write a fraction as 0.5 and a thousand as 1000 or 1_000"
              .formatted(option, text));
    }
    try {
      return new BigDecimal(digits.strip().replaceAll("(?<=\\d)_+(?=\\d)", ""));
    } catch (NumberFormatException e) {
      throw refusal(option, text, wanted);
    }
  }

  private static boolean within(BigDecimal number, long least, long most) {
    return number.compareTo(BigDecimal.valueOf(least)) >= 0
        && number.compareTo(BigDecimal.valueOf(most)) <= 0;
  }

  private static RuntimeException refusal(String option, String text, String wanted) {
    return Mistakes.usage(option + " takes " + wanted + ", not '" + text + "'");
  }
}
