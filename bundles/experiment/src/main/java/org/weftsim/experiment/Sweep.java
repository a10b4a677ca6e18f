package org.weftsim.experiment;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.weftsim.run.CommaList;
import org.weftsim.run.RunFailure;

/** The values that one parameter takes, as they would be given to {@code --set}. */
public record Sweep(String name, List<String> values) {
  private static final String NUMBER =
      "([-+]?(?:\\d[\\d_]*(?:\\.\\d+)?|\\.\\d+)(?:[eE][-+]?\\d{1,2})?)";
  private static final Pattern RANGE =
      Pattern.compile(NUMBER + " *\\.\\. *" + NUMBER + "(?: *: *" + NUMBER + ")?");

  /**
   * Reads a list of values and ranges, as in {@code 1..4,8} or {@code 0.5..0.9:0.1}. Brackets and
   * quotes keep a value whole, and one in quotes is taken as it stands between them.
   */
  public static Sweep parse(String name, String list) {
    List<String> values = new ArrayList<>();
    Set<String> quoted = new HashSet<>();
    for (String item : CommaList.split(list, fault -> refusal(name, fault))) {
      Matcher range = RANGE.matcher(item);
      if (CommaList.isQuoted(item)) {
        values.add(item.substring(1, item.length() - 1));
        quoted.add(values.getLast());
      } else if (item.isEmpty()) {
        throw refusal(name, "a value is empty; write them as in 1,2,4 with no blanks");
      } else if (range.matches()) {
        addRange(name, range, values);
      } else {
        values.add(item);
      }
    }
    Set<String> seen = new HashSet<>();
    for (String value : values) {
      if (!seen.add(value)) {
        throw refusal(
            name, value + " comes twice; commas separate the values, so write a fraction as 0.5");
      } else if (value.matches("0\\d\\d") && values.size() > 1 && !quoted.contains(value)) {
        throw refusal(
            name, value + " is ambiguous; commas separate the values, so write a thousand as 1000");
      }
    }
    return new Sweep(name, List.copyOf(values));
  }

  /** Decimal arithmetic, so that steps of 0.1 reach 0.3 and read as such. */
  private static void addRange(String name, Matcher range, List<String> values) {
    BigDecimal from = decimal(range.group(1));
    BigDecimal span = decimal(range.group(2)).subtract(from);
    if (range.group(3) == null && (hasFraction(from) || hasFraction(span))) {
      throw refusal(name, "a range of fractions needs a step, as in 0.5..0.9:0.1");
    }
    BigDecimal step = range.group(3) == null ? BigDecimal.ONE : decimal(range.group(3));
    if (step.signum() <= 0 || span.signum() < 0) {
      throw refusal(name, "a range goes upwards, with a step above 0, as in 0.5..0.9:0.1");
    }
    BigDecimal steps = span.divideToIntegralValue(step);
    if (steps.compareTo(BigDecimal.valueOf(Design.MOST_RUNS - values.size())) >= 0) {
      throw refusal(name, "there are over " + Design.MOST_RUNS + " values; take a larger step");
    }
    for (int i = 0; i <= steps.intValue(); i++) {
      values.add(
          from.add(step.multiply(BigDecimal.valueOf(i))).stripTrailingZeros().toPlainString());
    }
  }

  private static boolean hasFraction(BigDecimal number) {
    return number.stripTrailingZeros().scale() > 0;
  }

  private static BigDecimal decimal(String text) {
    return new BigDecimal(text.replace("_", ""));
  }

  private static RunFailure refusal(String name, String fault) {
    return new RunFailure(RunFailure.Kind.USAGE, "--sweep " + name + ": " + fault);
  }
}
