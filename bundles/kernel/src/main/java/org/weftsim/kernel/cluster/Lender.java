package org.weftsim.kernel.cluster;

import java.util.Objects;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;
import org.weftsim.kernel.crossstate.PeerWriteLog;
import org.weftsim.kernel.lp.LpControlBlock;
import org.weftsim.memory.Ram;
import org.weftsim.memory.Rows;
import org.weftsim.memory.Shapes;
import org.weftsim.memory.StockTransfer;

/**
 * Serves the pages of this rank's stocks, and takes back those that were written to.
 *
 * <pre>
 * FETCH       LP, a {@link PageRequest}, how many of the next LPs may come along
 * PAGES       pages, each after a byte that is 1; then a 0
 * WRITE_BACK  the visit's ticket or -1, LP, offset, bytes
 * </pre>
 */
final class Lender {
  /** Finds where a visit's writes are noted for the LP's checkpointer. */
  interface Journals {
    PeerWriteLog of(int rank, int ticket);
  }

  static final int NO_TICKET = -1;

  /** Sending a stock of this size whole costs less than a second round trip. */
  static final int SMALL_STOCK = 32 << 10;

  private static final int MOST_ALONG_BYTES = 256 << 10;

  private final Wire wire;
  private final StockTransfer stocks;
  private final Shapes shapes;
  private final int lps;
  private @Nullable Journals journals;
  private IntConsumer beforeChangeAtCut = lp -> {};

  Lender(Wire wire, StockTransfer stocks, Shapes shapes, int lps) {
    this.wire = wire;
    this.stocks = stocks;
    this.shapes = shapes;
    this.lps = lps;
    wire.on(RecordKind.FETCH, this::takeFetch);
    wire.on(RecordKind.WRITE_BACK, this::takeWriteBack);
  }

  void findWriteLog(Journals source) {
    journals = source;
  }

  void beforeChangeAtCut(IntConsumer action) {
    beforeChangeAtCut = action;
  }

  /** Writes the pages that serve a request. That may be a doomed event's, and name any offset. */
  void grant(int lp, PageRequest wanted, Frame out) {
    long base = stocks.base(lp);
    long extent = stocks.extent(lp);
    long from = 0;
    long to = extent;
    if (extent > SMALL_STOCK) {
      long offset = Math.clamp(wanted.offset(), 0, extent - Long.BYTES);
      long size = wanted.type() == 0 ? wanted.bytes() : shapes.size(wanted.type(), base + offset);
      from = (long) Lease.pageOf(offset) * Lease.PAGE;
      to = (long) Lease.pagesUpTo(offset + Math.clamp(size, 1, wanted.bytes())) * Lease.PAGE;
    }
    out.putInt(lp)
        .putLong(extent)
        .putLong(from)
        .putMemory(base + from, Math.min(to, extent) - from);
  }

  private void takeFetch(int from, Frame in) {
    int lp = in.getInt();
    PageRequest wanted = PageRequest.read(in);
    int last = Math.min(lps - 1, lp + in.getInt());
    Frame out = wire.record(from, RecordKind.PAGES);
    int limit = out.position() + MOST_ALONG_BYTES;
    grant(lp, wanted, out.putByte(1));
    for (int next = lp + 1; next <= last && out.position() < limit; next++) {
      if (!Rows.isAway(stocks.row(next)) && stocks.extent(next) <= SMALL_STOCK) {
        grant(next, wanted, out.putByte(1));
      }
    }
    out.putByte(0);
  }

  private void takeWriteBack(int from, Frame in) {
    int ticket = in.getInt();
    int lp = in.getInt();
    long offset = in.getLong();
    int bytes = in.getInt();
    int position = in.skip(bytes);
    PeerWriteLog writeLog = null;
    if (ticket == NO_TICKET) {
      beforeChangeAtCut.accept(lp);
    } else if (LpControlBlock.has(stocks.row(lp), LpControlBlock.OBSERVED)) {
      writeLog = Objects.requireNonNull(journals).of(from, ticket);
    }
    long base = stocks.base(lp);
    for (int at = 0; writeLog != null && at < bytes; at += Lease.PAGE) {
      noteChange(writeLog, base, offset + at, in, position + at, Math.min(Lease.PAGE, bytes - at));
    }
    in.copy(position, base + offset, bytes);
  }

  /** Notes the part of a page from the first word that differs to the last. */
  private static void noteChange(
      PeerWriteLog writeLog, long base, long offset, Frame in, int position, int bytes) {
    int first = 0;
    int end = bytes;
    while (first < end && Ram.getLong(base + offset + first) == in.longAt(position + first)) {
      first += Long.BYTES;
    }
    while (first < end
        && Ram.getLong(base + offset + end - Long.BYTES)
            == in.longAt(position + end - Long.BYTES)) {
      end -= Long.BYTES;
    }
    if (first < end && !writeLog.beforeWrite(base, offset + first, end - first)) {
      throw new IllegalStateException("a speculative event wrote more than a borrower allows");
    }
  }
}
