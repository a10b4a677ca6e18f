package org.weftsim.scheduler.ltf;

import java.util.Arrays;

/**
 * A ring of narrow buckets, each an unsorted list, with a bit for each that is not empty. A
 * bucket's number grows with time and never wraps; the ring holds those from the cursor on.
 */
final class Wheel {
  private static final double LAST_BUCKET = 0x1p61;

  private final double origin;
  private final double bucketsPerTime;
  private final int[] heads;
  private final long[] occupied;

  /** Pairs of a time's bits, and the next node above an event. Node 0 ends a list. */
  private long[] nodes;

  private int unusedNode = 2;
  private int freeNode;
  private long cursor;
  private int size;

  /** Creates a wheel whose number of buckets is a power of two, and at least 64. */
  Wheel(double origin, double width, int buckets, int expectedEvents) {
    this.origin = origin;
    this.bucketsPerTime = 1 / width;
    this.heads = new int[buckets];
    this.occupied = new long[buckets / Long.SIZE];
    this.nodes = new long[2 * (expectedEvents + expectedEvents / 8 + 64)];
  }

  boolean isEmpty() {
    return size == 0;
  }

  int buckets() {
    return heads.length;
  }

  long bucketOf(double time) {
    double bucket = (time - origin) * bucketsPerTime;
    return (long) (bucket < LAST_BUCKET ? Math.max(bucket, -1) : LAST_BUCKET);
  }

  boolean hasPassed(long bucket) {
    return bucket < cursor;
  }

  boolean reaches(long bucket) {
    return bucket - cursor < heads.length;
  }

  /** Turns an empty wheel. */
  void turnTo(long bucket) {
    cursor = bucket;
  }

  void add(long bucket, int event, double time) {
    int slot = (int) bucket & (heads.length - 1);
    int node = freeNode;
    if (node == 0) {
      node = newNode();
    } else {
      freeNode = (int) nodes[node];
    }
    nodes[node] = Double.doubleToRawLongBits(time);
    nodes[node + 1] = ((long) heads[slot] << Integer.SIZE) | Integer.toUnsignedLong(event);
    heads[slot] = node;
    occupied[slot / Long.SIZE] |= 1L << slot;
    size++;
  }

  /**
   * Empties the next buckets into a list, until that has the wanted number of events or the wheel
   * is empty. What does not fit goes to the overflow. Returns the steps that were wasted.
   */
  int take(int wanted, EventList list, EventHeap overflow) {
    int wasted = 0;
    while (list.size < wanted && size > 0) {
      int slot = (int) cursor & (heads.length - 1);
      long ahead = occupied[slot / Long.SIZE] >>> slot;
      if (ahead == 0) {
        cursor = (cursor | (Long.SIZE - 1)) + 1;
        wasted++;
        continue;
      }
      int gap = Long.numberOfTrailingZeros(ahead);
      cursor += gap + 1;
      wasted += empty(slot + gap, list, overflow);
    }
    return wasted;
  }

  private int empty(int slot, EventList list, EventHeap overflow) {
    int spilled = 0;
    int node = heads[slot];
    heads[slot] = 0;
    occupied[slot / Long.SIZE] &= ~(1L << slot);
    do {
      double time = Double.longBitsToDouble(nodes[node]);
      long link = nodes[node + 1];
      if (list.isFull()) {
        overflow.add((int) link, time);
        spilled++;
      } else {
        list.add((int) link, time);
      }
      nodes[node] = freeNode;
      freeNode = node;
      size--;
      node = (int) (link >>> Integer.SIZE);
    } while (node != 0);
    return spilled;
  }

  private int newNode() {
    if (unusedNode == nodes.length) {
      nodes = Arrays.copyOf(nodes, 2 * (unusedNode / 2 + unusedNode / 4));
    }
    unusedNode += 2;
    return unusedNode - 2;
  }
}
