package org.weftsim.kernel.cluster;

import java.util.BitSet;
import org.weftsim.memory.Stock;

/**
 * This rank's copy of some pages of another's stock. A page is absent, leased for reading, or
 * leased for writing. The LP stands still for its borrower alone, so the upgrade needs no message.
 *
 * <p>Pages travel as the LP, its stock's extent, an offset, and the bytes from there.
 */
final class Lease {
  static final int PAGE = 4096;

  /** In place of a visit: the lease was taken at a cut. */
  static final int AT_CUT = 0;

  private static final int LEAST_AHEAD = 4 * PAGE;
  private static final int MOST_AHEAD = 1 << 20;

  final int lp;
  final int visit;
  final long base;
  final long extent;

  /** When code outside events last turned to it. */
  long touched;

  private final BitSet present = new BitSet();
  private final BitSet dirty = new BitSet();
  private int absent;
  private long dirtyBytes;
  private long fetchedUpTo = -1;
  private int ahead;

  Lease(int lp, int visit, long base, long extent) {
    this.lp = lp;
    this.visit = visit;
    this.base = base;
    this.extent = extent;
    this.absent = pagesUpTo(extent);
  }

  static int pageOf(long offset) {
    return (int) (offset / PAGE);
  }

  static int pagesUpTo(long end) {
    return pageOf(end + PAGE - 1);
  }

  /** Passes over pages that nobody wants any more. */
  static void skip(Frame in) {
    in.skip(Integer.BYTES + 2 * Long.BYTES);
    in.skip(in.getInt());
  }

  /** Takes the pages that are absent, from their offset on, and returns how many those were. */
  int install(Frame in) {
    long offset = in.getLong();
    int bytes = in.getInt();
    int position = in.skip(bytes);
    int before = absent;
    for (int at = 0; at < bytes; at += PAGE) {
      if (!present.get(pageOf(offset + at))) {
        present.set(pageOf(offset + at));
        absent--;
        in.copy(position + at, base + offset + at, Math.min(PAGE, bytes - at));
      }
    }
    fetchedUpTo = offset + bytes;
    return before - absent;
  }

  boolean isWhole() {
    return absent == 0;
  }

  /** Returns the offset of the first absent page in a range, or -1. */
  long firstAbsent(long from, long to) {
    int first = pageOf(from);
    int end = pagesUpTo(to);
    int page = end - first == 1 && present.get(first) ? end : present.nextClearBit(first);
    return page < end ? (long) page * PAGE : -1;
  }

  /**
   * Returns how much to fetch from a page on: ever more while each fault follows on from the last.
   */
  int prefetch(long offset) {
    ahead = offset == fetchedUpTo ? Math.clamp(2L * ahead, LEAST_AHEAD, MOST_AHEAD) : LEAST_AHEAD;
    return ahead;
  }

  /** Upgrades pages that are present. */
  void upgrade(long from, long to) {
    for (int page = pageOf(from), end = pagesUpTo(to); page < end; page++) {
      if (!dirty.get(page)) {
        dirty.set(page);
        dirtyBytes += PAGE;
      }
    }
  }

  long dirtyBytes() {
    return dirtyBytes;
  }

  /** Gives the runs of pages that are leased for writing, in pieces of limited size. */
  void forEachDirtyRange(Stock.Ranges action) {
    for (int page = dirty.nextSetBit(0); page >= 0; ) {
      int end = Math.min(dirty.nextClearBit(page), page + MOST_AHEAD / PAGE);
      long offset = (long) page * PAGE;
      action.accept(offset, Math.min(extent, (long) end * PAGE) - offset);
      page = dirty.nextSetBit(end);
    }
  }
}
