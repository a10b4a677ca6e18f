package org.weftsim.run;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.weftsim.engine.CsvCells;

/** Where the committed rows of tables go. One thread calls it at a time, and no call throws. */
public interface TableSink {
  /** A table's identity. */
  record Shape(String name, List<String> columns) {}

  /**
   * How far a table's file had come when the run was saved.
   *
   * @param checksum the CRC-32C of those bytes
   */
  record Mark(Shape table, String file, long bytes, int checksum) {}

  /** Returns false if it wants to hear only which tables there are. */
  default boolean keepsRows() {
    return true;
  }

  /** Hears of a table, perhaps again. */
  void declare(Shape table);

  /** Takes the end of an array as a line of CSV. Its table need not have been declared. */
  void add(Shape table, byte[] bytes, int from);

  /** Adds a row of {@link CsvCells}. */
  default void addCells(Shape table, @Nullable Object... cells) {
    add(table, CsvCells.line(cells).getBytes(UTF_8), 0);
  }
}
