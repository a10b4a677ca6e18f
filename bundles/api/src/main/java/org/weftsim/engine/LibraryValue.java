package org.weftsim.engine;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.net.URI;
import java.nio.charset.Charset;
import java.nio.file.Path;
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
import java.time.ZonedDateTime;
import java.util.Currency;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.UUID;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The JDK's immutable classes that hold none of the model's objects, each with a text that spells a
 * value exactly. Saved runs hold the ordinals, so new constants go at the end.
 */
public enum LibraryValue {
  BIG_INTEGER("java.math.BigInteger"),
  BIG_DECIMAL("java.math.BigDecimal"),
  MATH_CONTEXT("java.math.MathContext"),
  UNIQUE_ID("java.util.UUID"),
  DURATION("java.time.Duration"),
  INSTANT("java.time.Instant"),
  LOCAL_DATE("java.time.LocalDate"),
  LOCAL_DATE_TIME("java.time.LocalDateTime"),
  LOCAL_TIME("java.time.LocalTime"),
  MONTH_DAY("java.time.MonthDay"),
  OFFSET_DATE_TIME("java.time.OffsetDateTime"),
  OFFSET_TIME("java.time.OffsetTime"),
  PERIOD("java.time.Period"),
  YEAR("java.time.Year"),
  YEAR_MONTH("java.time.YearMonth"),
  ZONED_DATE_TIME("java.time.ZonedDateTime"),
  ZONE_OFFSET("java.time.ZoneOffset"),
  ZONE_REGION("java.time.ZoneRegion"),
  PATH("java.nio.file.Path"),
  PATTERN("java.util.regex.Pattern"),
  CLASS("java.lang.Class"),
  OPTIONAL_INT("java.util.OptionalInt"),
  OPTIONAL_LONG("java.util.OptionalLong"),
  OPTIONAL_DOUBLE("java.util.OptionalDouble"),
  LOCALE("java.util.Locale"),
  CURRENCY("java.util.Currency"),
  CHARSET("java.nio.charset.Charset"),
  IDENTIFIER("java.net.URI"),
  CASE_INSENSITIVE_ORDER("java.lang.String$CaseInsensitiveComparator");

  private static final int HEX = 16;

  private static final ClassValue<Optional<LibraryValue>> BY_CLASS =
      new ClassValue<>() {
        @Override
        protected Optional<LibraryValue> computeValue(Class<?> type) {
          for (LibraryValue kind : values()) {
            if (kind.className.equals(type.getName())) {
              return Optional.of(kind);
            }
          }
          if (!type.getModule().isNamed()) {
            return Optional.empty();
          } else if (Charset.class.isAssignableFrom(type)) {
            return Optional.of(CHARSET);
          }
          boolean path = Path.class.isAssignableFrom(type) && type == Path.of("").getClass();
          return path ? Optional.of(PATH) : Optional.empty();
        }
      };

  private final String className;

  LibraryValue(String className) {
    this.className = className;
  }

  /** Returns the kind of the objects of exactly this class, or null. */
  public static @Nullable LibraryValue of(Class<?> type) {
    return BY_CLASS.get(type).orElse(null);
  }

  /** Returns the binary name of the values' class, or of their common supertype. */
  public String className() {
    return className;
  }

  /** Returns the text from which {@link #parse} makes an equal value. */
  public String spell(Object value) {
    return switch (value) {
      case BigInteger number -> number.toString(HEX);
      case BigDecimal number -> number.scale() + " " + number.unscaledValue().toString(HEX);
      case Year year -> Integer.toString(year.getValue());
      case YearMonth month -> month.getYear() + " " + month.getMonthValue();
      case Duration span -> span.getSeconds() + " " + span.getNano();
      case Pattern pattern -> pattern.flags() + " " + pattern.pattern();
      case Class<?> type -> type.getName();
      case OptionalInt number -> number.isEmpty() ? "" : Integer.toString(number.getAsInt());
      case OptionalLong number -> number.isEmpty() ? "" : Long.toString(number.getAsLong());
      case OptionalDouble number -> number.isEmpty() ? "" : Double.toString(number.getAsDouble());
      case Locale locale -> locale.toLanguageTag();
      default -> this == CASE_INSENSITIVE_ORDER ? "" : value.toString();
    };
  }

  /** Returns the value that a text spells, or throws an unchecked exception if it spells none. */
  public Object parse(String text, ClassLoader loader) {
    String head = text.substring(0, Math.max(0, text.indexOf(' ')));
    String rest = text.substring(text.indexOf(' ') + 1);
    return switch (this) {
      case BIG_INTEGER -> new BigInteger(text, HEX);
      case BIG_DECIMAL -> new BigDecimal(new BigInteger(rest, HEX), Integer.parseInt(head));
      case MATH_CONTEXT -> new MathContext(text);
      case UNIQUE_ID -> UUID.fromString(text);
      case DURATION -> Duration.ofSeconds(Long.parseLong(head), Long.parseLong(rest));
      case INSTANT -> Instant.parse(text);
      case LOCAL_DATE -> LocalDate.parse(text);
      case LOCAL_DATE_TIME -> LocalDateTime.parse(text);
      case LOCAL_TIME -> LocalTime.parse(text);
      case MONTH_DAY -> MonthDay.parse(text);
      case OFFSET_DATE_TIME -> OffsetDateTime.parse(text);
      case OFFSET_TIME -> OffsetTime.parse(text);
      case PERIOD -> Period.parse(text);
      case YEAR -> Year.of(Integer.parseInt(text));
      case YEAR_MONTH -> YearMonth.of(Integer.parseInt(head), Integer.parseInt(rest));
      case ZONED_DATE_TIME -> ZonedDateTime.parse(text);
      case ZONE_OFFSET, ZONE_REGION -> ZoneId.of(text);
      case PATH -> Path.of(text);
      case PATTERN -> Pattern.compile(rest, Integer.parseInt(head));
      case CLASS -> classOf(text, loader);
      case OPTIONAL_INT ->
          text.isEmpty() ? OptionalInt.empty() : OptionalInt.of(Integer.parseInt(text));
      case OPTIONAL_LONG ->
          text.isEmpty() ? OptionalLong.empty() : OptionalLong.of(Long.parseLong(text));
      case OPTIONAL_DOUBLE ->
          text.isEmpty() ? OptionalDouble.empty() : OptionalDouble.of(Double.parseDouble(text));
      case LOCALE -> Locale.forLanguageTag(text);
      case CURRENCY -> Currency.getInstance(text);
      case CHARSET -> Charset.forName(text);
      case IDENTIFIER -> URI.create(text);
      case CASE_INSENSITIVE_ORDER -> String.CASE_INSENSITIVE_ORDER;
    };
  }

  /** Returns whether two values of this kind have the same contents. */
  boolean same(Object a, Object b) {
    return this == PATTERN ? spell(a).equals(spell(b)) : a.equals(b);
  }

  private static Class<?> classOf(String name, ClassLoader loader) {
    try {
      Class<?> primitive = Class.forPrimitiveName(name);
      return primitive != null ? primitive : Class.forName(name, false, loader);
    } catch (ClassNotFoundException | LinkageError e) {
      throw new IllegalArgumentException("there is no class " + name, e);
    }
  }
}
