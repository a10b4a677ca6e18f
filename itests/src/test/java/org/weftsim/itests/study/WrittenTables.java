package org.weftsim.itests.study;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import org.weftsim.engine.CsvCells;
import org.weftsim.run.Settings;
import org.weftsim.run.TableFeed;
import org.weftsim.run.TableSink;

/** A run's tables as the text of their files. */
final class WrittenTables implements TableSink {
  private final Map<Shape, StringBuilder> texts = new HashMap<>();

  Settings attachTo(Settings settings) {
    return settings.attach(new TableFeed(this));
  }

  @Override
  public void declare(Shape table) {
    texts.computeIfAbsent(table, _ -> new StringBuilder(CsvCells.header(table.columns())));
  }

  @Override
  public void add(Shape table, byte[] bytes, int from) {
    texts.get(table).append(new String(bytes, from, bytes.length - from, UTF_8));
  }

  /** Returns each file's text by its table's name. */
  Map<String, String> files() {
    Map<String, String> files = new TreeMap<>();
    texts.forEach((table, text) -> files.put(table.name(), text.toString()));
    return files;
  }
}
