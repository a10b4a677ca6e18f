package org.weftsim.experiment;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.weftsim.engine.CsvCells;
import org.weftsim.run.TableSink;

/** Passes on the tables of one run with its point and replication in front of each row. */
final class JoinedRows implements TableSink {
  private static final String REPLICATION = "replication";

  private final TableSink target;
  private final List<String> swept;
  private final byte[] prefix;
  private final Map<Shape, Shape> joined = new HashMap<>();

  JoinedRows(Job job, TableSink target) {
    this.target = target;
    this.swept = List.copyOf(job.point().keySet());
    StringBuilder cells = new StringBuilder();
    for (String value : job.point().values()) {
      cells
          .append(Tables.isNumber(value) ? value : CsvCells.line(value).stripTrailing())
          .append(',');
    }
    this.prefix = cells.append(job.replication()).append(',').toString().getBytes(UTF_8);
  }

  @Override
  public void declare(Shape table) {
    target.declare(joined.computeIfAbsent(table, this::widen));
  }

  @Override
  public void add(Shape table, byte[] bytes, int from) {
    byte[] line = Arrays.copyOf(prefix, prefix.length + bytes.length - from);
    System.arraycopy(bytes, from, line, prefix.length, bytes.length - from);
    target.add(joined.computeIfAbsent(table, this::widen), line, 0);
  }

  /** The table's own columns keep their names, so that one script reads a run and an experiment. */
  private Shape widen(Shape table) {
    Set<String> taken = new HashSet<>(table.columns());
    String replication = Tables.unique(REPLICATION, "weft.", taken);
    List<String> columns = new ArrayList<>();
    swept.forEach(name -> columns.add(Tables.unique(name, "parameter.", taken)));
    columns.add(replication);
    columns.addAll(table.columns());
    return new Shape(table.name(), List.copyOf(columns));
  }
}
