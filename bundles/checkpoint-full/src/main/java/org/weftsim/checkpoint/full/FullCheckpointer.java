package org.weftsim.checkpoint.full;

import java.util.Arrays;
import org.weftsim.jit.DontInline;
import org.weftsim.spi.Checkpointer;
import org.weftsim.spi.LogSpace;
import org.weftsim.spi.Stock;

/**
 * A log is one block of runs, each a header word and then the bytes.
 *
 * <pre>header    more runs follow (1 bit) | offset / 8 (31) | length (32)</pre>
 */
final class FullCheckpointer implements Checkpointer {
  /** Up to here, copying a stock's free chunks is cheaper than finding them. */
  private static final long COPIED_WHOLE = 1024;

  /** A gap this short costs less to copy than to start a new run after. */
  private static final long BRIDGED_GAP = 128;

  private static final long MORE = Long.MIN_VALUE;

  private final LogSpace space;
  private final Stock.Ranges gather = this::gather;
  private long[] runs = new long[16];
  private int count;

  FullCheckpointer(LogSpace space) {
    this.space = space;
  }

  @Override
  public long take(Stock stock) {
    long extent = stock.extent();
    if (extent > COPIED_WHOLE) {
      return takeRuns(stock);
    }
    long log = space.allocate(Long.BYTES + extent);
    space.putLong(log, 0, header(0, extent));
    stock.save(0, extent, log, Long.BYTES);
    return log;
  }

  @DontInline
  private long takeRuns(Stock stock) {
    count = 0;
    stock.forEachRangeInUse(gather);
    long bytes = 0;
    for (int i = 0; i < count; i++) {
      bytes += Long.BYTES + length(runs[i]);
    }
    long log = space.allocate(bytes);
    long position = 0;
    for (int i = 0; i < count; i++) {
      long run = runs[i];
      space.putLong(log, position, i + 1 < count ? run | MORE : run);
      stock.save(offset(run), length(run), log, position + Long.BYTES);
      position += Long.BYTES + length(run);
    }
    return log;
  }

  @DontInline
  private void gather(long offset, long bytes) {
    if (count > 0) {
      long start = offset(runs[count - 1]);
      if (offset - start - length(runs[count - 1]) <= BRIDGED_GAP) {
        runs[count - 1] = header(start, offset + bytes - start);
        return;
      }
    }
    if (count == runs.length) {
      runs = Arrays.copyOf(runs, 2 * count);
    }
    runs[count++] = header(offset, bytes);
  }

  @Override
  public void restore(Stock stock, long log) {
    long position = 0;
    long run;
    do {
      run = space.getLong(log, position);
      stock.load(offset(run), length(run), log, position + Long.BYTES);
      position += Long.BYTES + length(run);
    } while ((run & MORE) != 0);
  }

  @Override
  public void discard(int index, long log) {
    space.free(log);
  }

  @Override
  public void release(int index, long log) {
    space.free(log);
  }

  private static long header(long offset, long bytes) {
    return ((offset / Long.BYTES) << Integer.SIZE) | bytes;
  }

  private static long offset(long header) {
    return ((header & ~MORE) >>> Integer.SIZE) * Long.BYTES;
  }

  private static long length(long header) {
    return Integer.toUnsignedLong((int) header);
  }
}
