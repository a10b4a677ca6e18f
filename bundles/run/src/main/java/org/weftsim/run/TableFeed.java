package org.weftsim.run;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.weftsim.engine.TableRows;

/**
 * Asks a run for the rows of its tables, as an attachment of its settings. They come in the order
 * of their events, and are the same in every engine.
 */
public final class TableFeed {
  private final TableSink sink;
  private final Map<ByteBuffer, TableSink.Shape> byHead = new HashMap<>();
  private long passed;
  private long toSkip;

  /** Takes where the rows go. */
  public TableFeed(TableSink sink) {
    this.sink = sink;
  }

  /** See {@link TableSink#keepsRows}. */
  public boolean keepsRows() {
    return sink.keepsRows();
  }

  /** Takes one of {@link TableRows} whose event has committed. */
  public synchronized void accept(byte[] row) {
    int start = TableRows.lineStart(row);
    TableSink.Shape table = byHead.get(ByteBuffer.wrap(row, 0, start));
    if (table == null) {
      List<String> names = TableRows.names(row);
      table = new TableSink.Shape(names.getFirst(), List.copyOf(names.subList(1, names.size())));
      byHead.put(ByteBuffer.wrap(Arrays.copyOf(row, start)), table);
      sink.declare(table);
    }
    if (start == row.length) {
      return;
    } else if (toSkip > 0) {
      toSkip--;
    } else {
      passed++;
      sink.add(table, row, start);
    }
  }

  /** Drops as many rows as have passed so far, for a run that begins again. */
  public synchronized void rewind() {
    toSkip = passed;
  }
}
