package org.weftsim.checkpoint.incremental;

import java.util.Arrays;
import org.weftsim.jit.DontInline;
import org.weftsim.spi.LogSpace;
import org.weftsim.spi.Stock;

/**
 * The layout of a log. The table of runs comes before their bytes, so that a restore which needs
 * little of a log reads little of it.
 *
 * <pre>
 *  0 the LP's previous log, or zero     8 the number of runs
 * 16 logs since the last full one      24 their weight
 * 32 for each run: offset (32 bits) | length (32)     then the runs' bytes
 * </pre>
 */
final class Logs {
  /** Receives a log's runs. */
  interface Runs {
    /** Takes a run whose bytes lie at a position in the log, and returns whether to go on. */
    boolean accept(long offset, long bytes, long position);
  }

  private static final int PREVIOUS = 0;
  private static final int RUNS = 8;
  private static final int DEPTH = 16;
  private static final int WEIGHT = 24;
  private static final int TABLE = 32;

  /** What visiting a log costs a restore, in bytes copied. */
  private static final int WEIGHT_OF_A_VISIT = 256;

  private final LogSpace space;
  private long[] table = new long[64];
  private int runs;
  private long bytes;

  Logs(LogSpace space) {
    this.space = space;
  }

  /** Starts the table of a new log. */
  void begin() {
    runs = 0;
    bytes = 0;
  }

  /** Adds a range to the table; one that adjoins the last joins it. */
  @DontInline
  void include(long offset, long length) {
    bytes += length;
    if (runs > 0 && offset(table[runs - 1]) + length(table[runs - 1]) == offset) {
      table[runs - 1] += length;
      return;
    }
    if (runs == table.length) {
      table = Arrays.copyOf(table, 2 * runs);
    }
    table[runs++] = (offset << Integer.SIZE) | length;
  }

  /** Copies the table's ranges into a new log. */
  @DontInline
  long write(Stock stock, long previous, boolean full) {
    long position = TABLE + (long) runs * Long.BYTES;
    long log = space.allocate(position + bytes);
    space.putLong(log, PREVIOUS, previous);
    space.putLong(log, RUNS, runs);
    space.putLong(log, DEPTH, full ? 0 : depth(previous) + 1);
    space.putLong(log, WEIGHT, full ? 0 : weight(previous) + position + bytes + WEIGHT_OF_A_VISIT);
    for (int i = 0; i < runs; i++) {
      space.putLong(log, TABLE + (long) i * Long.BYTES, table[i]);
      stock.save(offset(table[i]), length(table[i]), log, position);
      position += length(table[i]);
    }
    return log;
  }

  void forEachRun(long log, Runs action) {
    long end = TABLE + space.getLong(log, RUNS) * Long.BYTES;
    long position = end;
    for (long at = TABLE; at < end; at += Long.BYTES) {
      long run = space.getLong(log, at);
      if (!action.accept(offset(run), length(run), position)) {
        return;
      }
      position += length(run);
    }
  }

  long previous(long log) {
    return space.getLong(log, PREVIOUS);
  }

  /** Returns the number of logs from the last full one to this; zero for a full one. */
  long depth(long log) {
    return space.getLong(log, DEPTH);
  }

  /** Returns about the bytes of the logs from the last full one to this. */
  long weight(long log) {
    return space.getLong(log, WEIGHT);
  }

  void free(long log) {
    space.free(log);
  }

  /** Frees every log before one. */
  @DontInline
  void freeBefore(long log) {
    long older = previous(log);
    space.putLong(log, PREVIOUS, 0);
    while (older != 0) {
      long next = previous(older);
      space.free(older);
      older = next;
    }
  }

  private static long offset(long run) {
    return run >>> Integer.SIZE;
  }

  private static long length(long run) {
    return Integer.toUnsignedLong((int) run);
  }
}
