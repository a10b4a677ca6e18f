package org.weftsim.kernel.cluster;

import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.weftsim.jit.DontInline;
import org.weftsim.kernel.exec.RunContext;
import org.weftsim.kernel.exec.RunSignals;
import org.weftsim.memory.Leases;
import org.weftsim.memory.OutOfRoom;
import org.weftsim.memory.Pool;
import org.weftsim.memory.Refs;
import org.weftsim.memory.Shapes;
import org.weftsim.memory.Stock;
import org.weftsim.memory.StockTransfer;

/**
 * Leases the pages of other ranks' stocks as model code touches them.
 *
 * <p>In speculation a lease begins with the acknowledge of a visit, which brings the pages that the
 * event first wanted, and ends with the unblock or the anti-message. At a cut it lasts until
 * another rank runs an event, or until its room is reclaimed. A speculative event is suspended
 * while further pages come, and its worker runs other LPs.
 */
final class Borrower implements Leases {
  /** Brings in pages while a visit's event is suspended. */
  interface Suspension {
    /**
     * Returns once they have come, or returns false at once if the event cannot be suspended now.
     */
    boolean fetch(int visit, PageRequest wanted);
  }

  /** A chunk of this size comes whole at its first touch. */
  private static final int SMALL_CHUNK = 64 << 10;

  private static final int MOST_PER_FETCH = 4 << 20;

  /** The lender's write log has room for twice as much. */
  private static final long MOST_SPECULATIVE_WRITES = 4 << 20;

  /** What the leases at a cut may hold before the oldest are reclaimed. */
  private static final long RECLAIM_BYTES = 1 << 20;

  /** Outside events, model code holds addresses in fewer stocks than this at a time. */
  private static final int PINNED = 4;

  /** How many of the next LPs may come with a fetch, for code that walks them in order. */
  static final int ALONG = 1024;

  private final Wire wire;
  private final RankDirectory directory;
  private final StockTransfer stocks;
  private final Shapes shapes;
  private final RunSignals signals;
  private final @Nullable Lease[] leases;

  /** Only a hint, so workers may race for an entry. */
  private final @Nullable PageRequest[] expected;

  private final Deque<Lease> atCut = new ArrayDeque<>();
  private final BitSet fetching = new BitSet();
  private Suspension suspension = (_, _) -> false;
  private long bytesAtCut;

  /** How often code outside events has turned from one lease to another. */
  private long touches = PINNED;

  private int lastFetched = -1;
  private long pages;
  private long fetches;

  Borrower(Wire wire, RankDirectory directory, StockTransfer stocks, RunContext context) {
    this.wire = wire;
    this.directory = directory;
    this.stocks = stocks;
    this.shapes = context.program().shapes();
    this.signals = context.signals();
    this.leases = new Lease[directory.lps()];
    this.expected = new PageRequest[directory.lps()];
    wire.on(RecordKind.PAGES, this::takePages);
  }

  void fetchThrough(Suspension way) {
    suspension = way;
  }

  /** Hears of a round trip for pages alone, under the wire's lock. */
  void countFetch() {
    fetches++;
  }

  /** Returns the number of pages that have been leased. */
  long pages() {
    return pages;
  }

  /** Returns the number of round trips that were made for pages alone. */
  long fetches() {
    return fetches;
  }

  @Override
  public void expect(int owner, long offset, int type, long at) {
    Lease lease = leases[owner];
    if (lease == null) {
      expected[owner] =
          new PageRequest(
              offset,
              type,
              type == 0 ? Long.BYTES : at == WHOLE_CHUNK ? MOST_PER_FETCH : SMALL_CHUNK);
    }
  }

  PageRequest expected(int lp) {
    return Objects.requireNonNullElse(expected[lp], new PageRequest(0, 0, Long.BYTES));
  }

  @Override
  public void read(Stock view, long ref, long at) {
    int owner = Refs.owner(ref);
    long offset = Refs.offset(ref);
    Lease lease = leases[owner];
    if (lease == null || lease.firstAbsent(offset, offset + Long.BYTES) >= 0) {
      lease =
          fetch(
              view,
              owner,
              new PageRequest(
                  offset, Refs.type(ref), at == WHOLE_CHUNK ? MOST_PER_FETCH : SMALL_CHUNK));
    }
    if (view.owner() == Refs.GLOBALS) {
      pin(lease);
    }
    if (lease.isWhole()) {
      view.allowReads(owner);
      return;
    }
    long size = shapes.size(Refs.type(ref), lease.base + offset);
    if (at == WHOLE_CHUNK || size <= SMALL_CHUNK) {
      require(lease, offset, offset + size);
      view.allowChunk(ref);
    } else if (at >= 0
        && at < size
        && require(lease, offset + at, offset + at + 1)
        && lease.firstAbsent(offset, offset + size) < 0) {
      view.allowChunk(ref);
    }
  }

  @Override
  public void readAll(int owner) {
    readAll(owner, 0);
  }

  void readAll(int owner, int along) {
    Lease lease = leases[owner];
    if (lease == null) {
      lease = request(owner, new PageRequest(0, 0, MOST_PER_FETCH), along);
    }
    require(lease, 0, lease.extent);
  }

  @Override
  public boolean write(Stock view, int owner, long offset, long bytes) {
    Lease lease = leases[owner];
    if (lease == null) {
      lease = fetch(view, owner, new PageRequest(offset, 0, Long.BYTES));
    }
    if (lease.visit != Lease.AT_CUT && lease.dirtyBytes() + bytes > MOST_SPECULATIVE_WRITES) {
      return false;
    }
    require(lease, offset, offset + bytes);
    if (view.owner() == Refs.GLOBALS) {
      // Every touch must come by here, to keep its lease from being reclaimed.
      view.allowReads(Refs.GLOBALS);
      pin(lease);
    } else if (lease.extent <= Lease.PAGE) {
      view.allowWrites(owner);
    }
    lease.upgrade(offset, Math.min(lease.extent, offset + bytes));
    return true;
  }

  /** Brings in a range, and returns whether any of it was absent. */
  private boolean require(Lease lease, long from, long to) {
    long end = Math.min(to, lease.extent);
    boolean fetched = false;
    for (long at = lease.firstAbsent(from, end); at >= 0; at = lease.firstAbsent(at, end)) {
      request(
          lease.lp,
          new PageRequest(at, 0, Math.clamp(end - at, lease.prefetch(at), MOST_PER_FETCH)),
          0);
      fetched = true;
    }
    return fetched;
  }

  /**
   * Outside events, makes room first, and asks for the next LPs too if the code is walking them.
   */
  private Lease fetch(Stock view, int lp, PageRequest wanted) {
    if (view.owner() != Refs.GLOBALS || leases[lp] != null) {
      return request(lp, wanted, 0);
    }
    view.allowReads(Refs.GLOBALS);
    reclaim();
    Lease lease =
        request(lp, wanted, lp > lastFetched && lp - lastFetched <= wire.ranks() ? ALONG : 0);
    if (lease.extent <= RECLAIM_BYTES) {
      // A report tends to read everything, and a whole stock is read with no further question.
      require(lease, 0, lease.extent);
    }
    return lease;
  }

  private void pin(Lease lease) {
    if (lease.touched != touches) {
      lease.touched = ++touches;
    }
  }

  @DontInline
  private Lease request(int lp, PageRequest wanted, int along) {
    // What follows must not be cut short by an overflow of the model's stack.
    Pool.probeStack();
    Lease held = leases[lp];
    if (held != null && held.visit != Lease.AT_CUT && suspension.fetch(held.visit, wanted)) {
      return held;
    }
    wire.lock.lock();
    try {
      Frame out = wire.record(directory.rankOf(lp), RecordKind.FETCH).putInt(lp);
      wanted.write(out);
      out.putInt(along);
      fetching.set(lp);
      fetches++;
    } finally {
      wire.lock.unlock();
    }
    wire.await(() -> !fetching.get(lp));
    signals.rethrow();
    return Objects.requireNonNull(leases[lp]);
  }

  private void takePages(int from, Frame in) {
    while (in.getByte() != 0) {
      int lp = in.getInt();
      fetching.clear(lp);
      try {
        install(lp, Lease.AT_CUT, in);
      } catch (OutOfRoom e) {
        signals.fail(e);
      }
      if (leases[lp] != null && leases[lp].visit == Lease.AT_CUT) {
        lastFetched = lp;
      }
    }
  }

  /** Begins a visit's lease, or returns false if there is no room. A cut then undoes the event. */
  boolean open(int visit, Frame in) {
    try {
      install(in.getInt(), visit, in);
      return true;
    } catch (OutOfRoom e) {
      signals.reportShortage();
      return false;
    }
  }

  private void install(int lp, int visit, Frame in) {
    long extent = in.getLong();
    Lease lease = leases[lp];
    if (lease == null) {
      try {
        lease = new Lease(lp, visit, stocks.pool().allocate(extent), extent);
      } catch (OutOfRoom e) {
        in.skip(Long.BYTES);
        in.skip(in.getInt());
        throw e;
      }
      leases[lp] = lease;
      stocks.show(lp, lease.base);
      if (visit == Lease.AT_CUT) {
        atCut.addLast(lease);
        bytesAtCut += extent;
      }
    }
    pages += lease.install(in);
  }

  /** Ends the lease of a visit whose event has come to its end. */
  void giveBack(int lp, int ticket) {
    Lease lease = Objects.requireNonNull(leases[lp]);
    lease.forEachDirtyRange(
        (offset, bytes) ->
            writeBack(
                wire.record(directory.rankOf(lp), RecordKind.WRITE_BACK),
                ticket,
                lease,
                offset,
                bytes));
    free(lease);
  }

  /** Ends the lease of a visit that has been cancelled, if it has one. */
  void drop(int lp, int visit) {
    Lease lease = leases[lp];
    if (lease != null && lease.visit == visit) {
      free(lease);
    }
  }

  /** At a cut, gives back the oldest leases if they hold much. No event may be running. */
  void reclaim() {
    for (int left = atCut.size(); left > 0 && bytesAtCut > RECLAIM_BYTES; left--) {
      Lease lease = atCut.removeFirst();
      if (touches - lease.touched < PINNED) {
        atCut.addLast(lease);
      } else {
        end(lease);
      }
    }
  }

  /** Gives back every lease that was taken at a cut. */
  void giveAllBack() {
    while (!atCut.isEmpty()) {
      end(atCut.removeFirst());
    }
  }

  private void end(Lease lease) {
    int rank = directory.rankOf(lease.lp);
    lease.forEachDirtyRange(
        (offset, bytes) ->
            writeBack(
                wire.cutRecord(rank, RecordKind.WRITE_BACK),
                Lender.NO_TICKET,
                lease,
                offset,
                bytes));
    bytesAtCut -= lease.extent;
    free(lease);
  }

  private static void writeBack(Frame out, int ticket, Lease lease, long offset, long bytes) {
    out.putInt(ticket).putInt(lease.lp).putLong(offset).putMemory(lease.base + offset, bytes);
  }

  private void free(Lease lease) {
    leases[lease.lp] = null;
    stocks.hide(lease.lp);
    stocks.pool().free(lease.base, lease.extent);
  }
}
