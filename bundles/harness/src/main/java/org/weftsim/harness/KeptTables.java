package org.weftsim.harness;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import org.jspecify.annotations.Nullable;
import org.weftsim.engine.CsvCells;
import org.weftsim.run.Spelling;
import org.weftsim.run.TableSink;

/** Keeps the rows of a model's tables in memory. */
final class KeptTables implements TableSink {
  private final Map<Shape, List<String>> lines = new LinkedHashMap<>();

  @Override
  public void declare(Shape table) {
    lines.putIfAbsent(table, new ArrayList<>());
  }

  @Override
  public void add(Shape table, byte[] bytes, int from) {
    lines
        .computeIfAbsent(table, _ -> new ArrayList<>())
        .add(new String(bytes, from, bytes.length - from, UTF_8));
  }

  /** Returns the rows of the tables of a name, each as its values by column. */
  List<Map<String, @Nullable Object>> rows(String name) {
    List<String> names = lines.keySet().stream().map(Shape::name).toList();
    if (!names.contains(name)) {
      throw new NoSuchElementException(
          Spelling.unknown("table", name, names) + "\nThe run has " + names);
    }
    List<Map<String, @Nullable Object>> rows = new ArrayList<>();
    lines.forEach(
        (table, own) -> {
          if (table.name().equals(name)) {
            own.forEach(line -> rows.add(rowOf(table, line)));
          }
        });
    return Collections.unmodifiableList(rows);
  }

  private static Map<String, @Nullable Object> rowOf(Shape table, String line) {
    Map<String, @Nullable Object> row = new LinkedHashMap<>();
    for (Object cell : CsvCells.parse(line)) {
      row.put(table.columns().get(row.size()), cell);
    }
    return Collections.unmodifiableMap(row);
  }
}
