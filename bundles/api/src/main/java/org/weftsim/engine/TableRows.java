package org.weftsim.engine;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Hands a table's rows to the engine, which orders them as it does printed text. A row travels as
 * UTF-8: a <em>head</em> of the table's name and columns with tabs between, a line end, and the
 * line of CSV. One with no such line only declares its table.
 */
public final class TableRows {
  private static final int USUAL_LENGTH = 128;

  private TableRows() {}

  /** Checks a new table, makes it known, and returns its columns as a list that state may hold. */
  public static List<String> declare(String name, List<String> columns) {
    checkName("a table", name);
    Set<String> seen = new HashSet<>();
    for (String column : columns) {
      checkName("a column of the table '" + name + "'", column);
      if (!seen.add(column)) {
        throw new IllegalArgumentException(
            "the table '" + name + "' has two columns named '" + column + "'; rename one");
      }
    }
    if (seen.isEmpty()) {
      throw new IllegalArgumentException("the table '" + name + "' needs the names of its columns");
    }
    List<String> kept = List.copyOf(columns);
    Host.current().addRow(head(name, kept).toString().getBytes(UTF_8));
    return kept;
  }

  /** Adds a row. It fails, and runs the model's code, alike whether or not the run keeps rows. */
  public static void add(String name, List<String> columns, @Nullable Object @Nullable [] given) {
    SimulationThread thread = SimulationThread.current();
    if (thread.initializing) {
      throw new IllegalStateException(
          "a static initializer cannot add rows, since it runs again when a run is resumed; add"
              + " them in build()");
    }
    @Nullable Object[] cells = given == null ? new Object[1] : given.clone();
    if (cells.length != columns.size()) {
      throw new IllegalArgumentException(
          "a row of the table '%s' needs a value for each of %s, and this one has %d"
              .formatted(name, columns, cells.length));
    }
    for (int i = 0; i < cells.length; i++) {
      Object cell = cells[i];
      if (!CsvCells.takes(cell)) {
        throw new IllegalArgumentException(
            ("the column '%s' of the table '%s' takes a number, a text, a boolean, an enum"
                    + " constant, a date or an LP; give it the object's fields or its toString()")
                .formatted(columns.get(i), name));
      } else if (!(cell instanceof String) && cell instanceof CharSequence text) {
        cells[i] = text.toString();
      }
    }
    if (thread.host().keepsRows()) {
      StringBuilder row = head(name, columns);
      CsvCells.appendLine(row, cells);
      thread.host().addRow(row.toString().getBytes(UTF_8));
    }
  }

  /** Returns where a row's line of CSV begins. */
  public static int lineStart(byte[] row) {
    int at = 0;
    while (row[at] != '\n') {
      at++;
    }
    return at + 1;
  }

  /** Returns the name of a row's table, and then those of its columns. */
  public static List<String> names(byte[] row) {
    return List.of(new String(row, 0, lineStart(row) - 1, UTF_8).split("\t", -1));
  }

  private static StringBuilder head(String name, List<String> columns) {
    StringBuilder head = new StringBuilder(USUAL_LENGTH).append(name);
    for (int i = 0; i < columns.size(); i++) {
      head.append('\t').append(columns.get(i));
    }
    return head.append('\n');
  }

  private static void checkName(String owner, @Nullable String name) {
    if (name == null || name.isBlank() || name.chars().anyMatch(Character::isISOControl)) {
      throw new IllegalArgumentException(
          owner + " needs a name that is not blank, and has no tab or line break");
    }
  }
}
