package org.weftsim.engine;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Spells the cells of a table's row. A text is always in quotes and nothing else is, so a reader
 * can tell "007" from 7, and an empty text from no value. A text that a spreadsheet would run as a
 * formula gets an apostrophe in front. So does one that has only apostrophes before such a start,
 * which lets a reader undo that exactly.
 */
public final class CsvCells {
  /** With their full-width forms, which spreadsheets in some locales take too. */
  private static final String FORMULA_SIGNS = "=+-@\uff1d\uff0b\uff0d\uff20";

  private static final Pattern BARE_NAME = Pattern.compile("[\\p{L}_][\\p{L}\\p{N}_.]*");

  private CsvCells() {}

  /** Returns whether a value can be a cell. */
  static boolean takes(@Nullable Object value) {
    return value == null
        || Storable.isScalar(value.getClass())
        || value instanceof CharSequence
        || value instanceof Enum
        || value instanceof LpBase
        || LibraryValue.of(value.getClass()) != null;
  }

  /** Returns a row with its line end. */
  public static String line(@Nullable Object... cells) {
    StringBuilder line = new StringBuilder();
    appendLine(line, cells);
    return line.toString();
  }

  /** Returns the row that names the columns, with quotes only where a name needs them. */
  public static String header(List<String> columns) {
    StringBuilder line = new StringBuilder();
    for (String column : columns) {
      line.append(line.isEmpty() ? "" : ",");
      if (BARE_NAME.matcher(column).matches()) {
        line.append(column);
      } else {
        appendText(line, column);
      }
    }
    return line.append('\n').toString();
  }

  /** Returns the values of a {@link #line}: strings, longs, doubles, booleans and nulls. */
  public static List<@Nullable Object> parse(String line) {
    List<@Nullable Object> cells = new ArrayList<>();
    boolean quoted = false;
    int from = 0;
    for (int i = 0; i < line.length(); i++) {
      char letter = line.charAt(i);
      quoted ^= letter == '"';
      if (!quoted && (letter == ',' || letter == '\n')) {
        cells.add(valueOf(line.substring(from, i)));
        from = i + 1;
      }
    }
    return cells;
  }

  static void appendLine(StringBuilder line, @Nullable Object[] cells) {
    int start = line.length();
    for (int i = 0; i < cells.length; i++) {
      if (i > 0) {
        line.append(',');
      }
      append(line, cells[i]);
    }
    // Readers pass over an empty line.
    line.append(line.length() == start ? "\"\"\n" : "\n");
  }

  private static void append(StringBuilder line, @Nullable Object value) {
    switch (value) {
      case null -> {}
      case Double real -> line.append(real.doubleValue());
      case Long whole -> line.append(whole.longValue());
      case Integer whole -> line.append(whole.intValue());
      case String text -> appendText(line, text);
      case Number _, Boolean _ -> line.append(value);
      case Enum<?> constant -> appendText(line, constant.name());
      case LpBase<?> lp -> line.append(lp.id());
      default -> appendText(line, Identity.text(value));
    }
  }

  private static void appendText(StringBuilder line, String text) {
    line.append(needsGuard(text) ? "\"'" : "\"").append(text.replace("\"", "\"\"")).append('"');
  }

  private static boolean needsGuard(String text) {
    int at = 0;
    while (at < text.length() && text.charAt(at) == '\'') {
      at++;
    }
    if (text.startsWith("\t", at) || text.startsWith("\r", at)) {
      return true;
    }
    while (at < text.length() && Character.isWhitespace(text.charAt(at))) {
      at++;
    }
    return at < text.length() && FORMULA_SIGNS.indexOf(text.charAt(at)) >= 0;
  }

  private static @Nullable Object valueOf(String cell) {
    if (cell.isEmpty()) {
      return null;
    } else if (cell.startsWith("\"")) {
      String text = cell.substring(1, cell.length() - 1).replace("\"\"", "\"");
      return needsGuard(text) ? text.substring(1) : text;
    } else if (cell.equals("true") || cell.equals("false")) {
      return Boolean.valueOf(cell);
    }
    try {
      return Long.valueOf(cell);
    } catch (NumberFormatException notWhole) {
      return Double.valueOf(cell);
    }
  }
}
