package org.weftsim.kernel.window;

import java.util.Arrays;
import java.util.function.LongConsumer;
import jdk.internal.vm.annotation.Contended;
import org.weftsim.jit.DontInline;
import org.weftsim.kernel.event.PackedEvent;
import org.weftsim.kernel.event.Slot;
import org.weftsim.memory.Rows;
import org.weftsim.memory.Stock;

/**
 * The packed events of one slice, in key order. They are distributed over the cells of the {@link
 * WindowBounds}, and a bitmap gives those in order. So only the few that share a cell are ever
 * compared.
 */
@Contended
final class OpenSlice {
  /** Where entries start. The margins keep other workers' data off these arrays' cache lines. */
  private static final int FIRST = 32;

  private final WindowBounds bounds;
  private final Stock view;
  private final LongConsumer crowded;
  private final CellSort cellSort = new CellSort();

  /** For each cell, the place of its last packed event in {@link #dealt}, or zero. */
  private final int[] cells;

  private final long[] used;
  private long[] dealt = new long[8 * FIRST];

  /** For each packed event, the place of the one before it in its cell, or zero. */
  private int[] links = new int[dealt.length];

  /** It ends with a zero. */
  private long[] sorted = new long[dealt.length];

  private int next = FIRST;

  /** Keeps the compiler from dropping loads whose only purpose is to fill the cache. */
  @SuppressWarnings("UnusedVariable")
  private long touched;

  /** Creates an empty one, with what takes the packed events of a cell that is hard to sort. */
  OpenSlice(WindowBounds bounds, Stock view, LongConsumer crowded) {
    this.bounds = bounds;
    this.view = view;
    this.crowded = crowded;
    this.cells = new int[FIRST + bounds.cells() + FIRST];
    this.used = new long[FIRST + bounds.cells() / Long.SIZE + FIRST];
  }

  /** Returns the packed event with the lowest key, or zero. */
  long first() {
    return sorted[next];
  }

  void removeFirst() {
    next++;
  }

  /** Shows the packed events of a bucket, which must stay as it is meanwhile. */
  void open(long bucket) {
    int free = FIRST;
    for (long top = bucket; top != 0; top = EventBuckets.below(top)) {
      free = deal(top, free);
    }
    int end = bucket == 0 ? FIRST : pickUp();
    sorted[end] = 0;
    next = FIRST;
  }

  /** It touches each target's row too, since here those cache misses overlap. */
  @DontInline
  private int deal(long top, int from) {
    if (from + EventBuckets.MOST_PER_PAGE + FIRST > dealt.length) {
      grow();
    }
    int end = from;
    long sum = 0;
    for (long packed = EventBuckets.first(top); packed != top; packed = PackedEvent.next(packed)) {
      int cell = bounds.cellOf(Slot.time(packed));
      dealt[end] = packed;
      links[end] = cells[FIRST + cell];
      cells[FIRST + cell] = end++;
      used[FIRST + (cell >>> 6)] |= 1L << cell;
      sum += Rows.touch(view.row(Slot.target(packed)));
    }
    touched = sum;
    return end;
  }

  @DontInline
  private int pickUp() {
    int end = FIRST;
    for (int word = FIRST; word < used.length - FIRST; word++) {
      for (long bits = used[word]; bits != 0; bits &= bits - 1) {
        int cell = FIRST + (word - FIRST) * Long.SIZE + Long.numberOfTrailingZeros(bits);
        int place = cells[cell];
        cells[cell] = 0;
        if (links[place] == 0) {
          sorted[end++] = dealt[place];
        } else {
          end = pickUpSeveral(place, end);
        }
      }
      used[word] = 0;
    }
    return end;
  }

  @DontInline
  private int pickUpSeveral(int last, int from) {
    int end = from;
    for (int place = last; place != 0; place = links[place]) {
      sorted[end++] = dealt[place];
    }
    if (cellSort.sort(sorted, from, end)) {
      return end;
    }
    Arrays.stream(sorted, from, end).forEach(crowded);
    return from;
  }

  private void grow() {
    dealt = Arrays.copyOf(dealt, 2 * dealt.length);
    links = Arrays.copyOf(links, dealt.length);
    sorted = new long[dealt.length];
  }
}
