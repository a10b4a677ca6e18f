package org.weftsim.spi;

import java.math.BigDecimal;
import java.util.HashMap;
import java.util.Map;

/** Reads a plugin's {@link Plugin#settings settings} from its component's configuration. */
public final class Tuning {
  /** A value that does not fit. Thrown from a role's {@code open}, it is the user's mistake. */
  public static final class BadSettingException extends IllegalArgumentException {
    private static final long serialVersionUID = 1;

    /** Creates one whose message names the setting, and what it takes. */
    public BadSettingException(String message) {
      super(message);
    }
  }

  private final Map<String, ?> configuration;

  /** Wraps the properties that a component is activated with. */
  public Tuning(Map<String, ?> configuration) {
    this.configuration = new HashMap<>(configuration);
  }

  /**
   * Returns a setting that is a whole number within bounds, or {@code otherwise} if it is not set.
   * {@code 1e3} and {@code 1_000} are both a thousand.
   */
  public int wholeNumber(String name, int least, int most, int otherwise) {
    Object value = configuration.get(name);
    if (value == null) {
      return otherwise;
    }
    long number = parse(value.toString());
    if (number < least || number > most) {
      throw new BadSettingException(
          name + " is '" + value + "'; give a whole number from " + least + " to " + most);
    }
    return (int) number;
  }

  private static long parse(String text) {
    try {
      return new BigDecimal(text.strip().replace("_", "")).longValueExact();
    } catch (NumberFormatException | ArithmeticException notWhole) {
      return Long.MIN_VALUE;
    }
  }
}
