package org.weftsim.kernel.window;

import org.weftsim.kernel.exec.Outbox;

/**
 * Divides the virtual time of a window. A <i>round</i> is half a lookahead. It has so many
 * <i>slices</i> that the events of one stay in the cache, and a slice so many <i>cells</i> that few
 * events share one. Their numbers never fall as time grows, even to infinity.
 *
 * @param cellBits the base 2 logarithm of the cells in a slice
 * @param sliceBits that of the slices in a round
 */
record WindowBounds(double start, double cellsPerTime, int cellBits, int sliceBits) {
  private static final int MOST_PER_SLICE = 256;
  private static final int CELLS_PER_EVENT = 8;

  /** Returns the bounds for a number of events that each worker has in a lookahead. */
  static WindowBounds of(double start, double lookahead, int events) {
    int perRound = Math.max(1, events / RoundBarrier.LAG);
    int sliceBits = bitsFor(Math.ceilDiv(perRound, MOST_PER_SLICE));
    int cellBits = bitsFor(Math.max(Long.SIZE, CELLS_PER_EVENT * (perRound >> sliceBits)));
    return new WindowBounds(
        start, Math.scalb(RoundBarrier.LAG / lookahead, sliceBits + cellBits), cellBits, sliceBits);
  }

  private static int bitsFor(int count) {
    return Integer.SIZE - Integer.numberOfLeadingZeros(count - 1);
  }

  int cells() {
    return 1 << cellBits;
  }

  /** Returns a time's cell within its slice. */
  int cellOf(double time) {
    return (int) cellsBefore(time) & (cells() - 1);
  }

  long sliceOf(double time) {
    return cellsBefore(time) >> cellBits;
  }

  private long cellsBefore(double time) {
    return (long) ((time - start) * cellsPerTime);
  }

  long roundOf(long slice) {
    return slice >> sliceBits;
  }

  long firstSliceOf(long round) {
    return round << sliceBits;
  }

  boolean beginsRound(long slice) {
    return slice == firstSliceOf(roundOf(slice));
  }

  /** Returns about the time at which a slice begins. */
  double timeOf(long slice) {
    return start + (double) (slice << cellBits) / cellsPerTime;
  }

  /** Returns a time from which on none is in the slice or before, for the {@link Outbox}. */
  double timeAfter(long slice) {
    double time = start + (double) (((slice + 1) << cellBits) + 1) / cellsPerTime;
    return sliceOf(time) > slice ? time : Double.POSITIVE_INFINITY;
  }
}
