package org.weftsim.weaver.params;

import java.lang.invoke.MethodType;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import org.weftsim.run.Spelling;

/** Reads a single value as a user types it, whatever the locale. */
final class ParamValues {
  private static final Pattern GROUPING = Pattern.compile("(?<=[0-9])_+(?=[0-9])");
  private static final Pattern DECIMAL =
      Pattern.compile("[+-]?([0-9]+\\.?[0-9]*|\\.[0-9]+)(e[+-]?[0-9]{1,9})?");
  private static final Pattern HEX = Pattern.compile("0x[0-9a-f][0-9a-f_]{0,39}");
  private static final Pattern WITH_COMMA = Pattern.compile("[+-]?[0-9.]*,[0-9.,]+(e[+-]?[0-9]+)?");

  /** Reading a number takes time that grows with the square of its length. */
  private static final int LONGEST = 2000;

  private ParamValues() {}

  /** Returns the value, or throws an {@link IllegalArgumentException} that says what to type. */
  static Object parse(Class<?> type, String typed) {
    if (type == String.class) {
      return typed;
    } else if (type == Path.class) {
      return path(typed);
    } else if (typed.length() > LONGEST) {
      throw new IllegalArgumentException("it must be at most " + LONGEST + " characters long");
    }
    checkBare(typed.strip());
    if (type.isEnum()) {
      return constant(type, typed.strip());
    } else if (type.getPackageName().equals("java.time")) {
      return TimeValues.parse(type, typed.strip());
    }
    String text = typed.strip().toLowerCase(Locale.ROOT);
    return switch (typeName(type)) {
      case "boolean" -> truth(text);
      case "char" -> character(typed.length() == 1 ? typed : typed.strip());
      case "byte" -> Byte.valueOf((byte) whole(text, Byte.MIN_VALUE, Byte.MAX_VALUE));
      case "short" -> Short.valueOf((short) whole(text, Short.MIN_VALUE, Short.MAX_VALUE));
      case "int" -> Integer.valueOf((int) whole(text, Integer.MIN_VALUE, Integer.MAX_VALUE));
      case "long" -> Long.valueOf(whole(text, Long.MIN_VALUE, Long.MAX_VALUE));
      case "float" -> Float.valueOf((float) real(text, BigDecimal::floatValue));
      default -> Double.valueOf(real(text, BigDecimal::doubleValue));
    };
  }

  /** Returns a type as help shows it: a box as its primitive, and an enum as its choices. */
  static String typeName(Class<?> type) {
    return type.isEnum()
        ? String.join("|", constants(type).keySet())
        : MethodType.methodType(type).unwrap().returnType().getSimpleName();
  }

  /** Names the habits that other kinds of file teach. */
  private static void checkBare(String text) {
    if (text.matches("\".*\"|'.*'")) {
      throw new IllegalArgumentException("write it with no quotes");
    } else if (text.matches("(?s).+(#|;|//).*")) {
      throw new IllegalArgumentException(
          "write nothing after the value; a comment needs a line of its own");
    }
  }

  private static Path path(String text) {
    if (text.matches("\".*\"|'.*'")) {
      throw new IllegalArgumentException("write it with no quotes");
    } else if (text.indexOf(0) >= 0) {
      throw new IllegalArgumentException("a path cannot hold the character NUL");
    }
    return Path.of(text);
  }

  private static boolean truth(String text) {
    return switch (text) {
      case "true", "yes", "on", "1" -> true;
      case "false", "no", "off", "0" -> false;
      default -> throw new IllegalArgumentException("it must be true or false");
    };
  }

  private static char character(String text) {
    if (text.length() != 1) {
      throw new IllegalArgumentException("it must be one character");
    }
    return text.charAt(0);
  }

  private static long whole(String text, long least, long most) {
    BigDecimal number = number(text, "a whole number");
    if (number.compareTo(BigDecimal.valueOf(least)) < 0
        || number.compareTo(BigDecimal.valueOf(most)) > 0) {
      throw new IllegalArgumentException("it must be from " + least + " to " + most);
    } else if (number.stripTrailingZeros().scale() > 0) {
      throw new IllegalArgumentException("it must be a whole number");
    } else if (least < Short.MIN_VALUE && text.matches("[+-]?[1-9][0-9]{0,2}\\.000")) {
      throw new IllegalArgumentException(
          "the point could mark thousands or a fraction; write "
              + text.replace(".", "")
              + " or "
              + number.longValue());
    }
    return number.longValue();
  }

  private static double real(String text, ToDoubleFunction<BigDecimal> rounding) {
    double sign = text.startsWith("-") ? -1 : 1;
    if (text.matches("[+-]?inf(inity)?")) {
      return sign * Double.POSITIVE_INFINITY;
    }
    double value = rounding.applyAsDouble(number(text, "a number"));
    if (Double.isInfinite(value)) {
      throw new IllegalArgumentException("it is too large; write 'infinity' if that is meant");
    }
    return Math.copySign(value, sign);
  }

  private static BigDecimal number(String text, String wanted) {
    String digits = GROUPING.matcher(text).replaceAll("");
    if (DECIMAL.matcher(digits).matches()) {
      return new BigDecimal(digits);
    } else if (HEX.matcher(text).matches()) {
      return new BigDecimal(new BigInteger(text.substring(2).replace("_", ""), 16));
    } else if (WITH_COMMA.matcher(digits).matches()) {
      throw new IllegalArgumentException(
          "a comma is ambiguous; write a fraction with a point, as in 0.5, and thousands as in 1000"
              + " or 1_000");
    }
    throw new IllegalArgumentException("it must be " + wanted);
  }

  private static Object constant(Class<?> type, String text) {
    Map<String, Object> constants = constants(type);
    String wanted = text.replace('-', '_');
    Object exact = constants.get(wanted);
    if (exact != null) {
      return exact;
    }
    List<Map.Entry<String, Object>> alike =
        constants.entrySet().stream()
            .filter(constant -> constant.getKey().equalsIgnoreCase(wanted))
            .toList();
    if (alike.size() == 1) {
      return alike.getFirst().getValue();
    }
    throw new IllegalArgumentException(
        "it must be one of "
            + String.join(", ", constants.keySet())
            + Spelling.nearest(text, constants.keySet())
                .map(name -> "; did you mean '" + name + "'?")
                .orElse(""));
  }

  private static Map<String, Object> constants(Class<?> type) {
    Map<String, Object> constants = new LinkedHashMap<>();
    for (Object constant : type.getEnumConstants()) {
      constants.put(((Enum<?>) constant).name(), constant);
    }
    return constants;
  }
}
