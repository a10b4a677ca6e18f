package org.weftsim.model;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.weftsim.engine.TableRows;

/**
 * A table with a row for each patient, lot or flow, which {@code --csv} writes as a file.
 *
 * <pre>{@code
 * static final ResultTable VISITS = new ResultTable("visits", "patient", "ward", "wait");
 * ...
 * VISITS.add(patient, ward, now() - arrived);
 * }</pre>
 *
 * <p>Rows are output, as printed text is, and no part of the state. They stand in the order of
 * their events, take no memory once those have committed, and cannot be read back. So any number of
 * LPs may share a table without depending on each other. Equal tables are one table.
 */
public record ResultTable(String name, List<String> columns) {
  /** Checks the names, and makes the table known, so that it has a file even with no rows. */
  public ResultTable {
    columns = TableRows.declare(name, columns);
  }

  /** Creates a table with these columns. */
  public ResultTable(String name, String... columns) {
    this(name, Arrays.asList(columns));
  }

  /**
   * Adds a row, in {@code build}, an event or {@code report}.
   *
   * @param cells one for each column: a number, a text, a boolean, an enum constant, a date or a
   *     like value of the JDK's, an LP for its id, or null for an empty cell
   */
  public void add(@Nullable Object... cells) {
    TableRows.add(name, columns, cells);
  }
}
