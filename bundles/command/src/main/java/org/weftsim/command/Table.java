package org.weftsim.command;

import java.util.ArrayList;
import java.util.List;
import org.weftsim.command.run.Screen;

/** Names with their descriptions in a column, one a line so that grep finds them whole. */
public final class Table {
  private record Row(String name, String description) {}

  private final List<Row> rows = new ArrayList<>();

  /** Adds a row. */
  public void add(String name, String description) {
    rows.add(new Row(name, description));
  }

  /** Writes the rows to stdout. */
  public void print(Screen screen) {
    int width = rows.stream().mapToInt(row -> row.name().length()).max().orElse(0) + 2;
    for (Row row : rows) {
      String gap = " ".repeat(width - row.name().length());
      screen.print((row.name() + gap + row.description()).stripTrailing());
    }
  }
}
