package org.weftsim.scheduler.ltf;

import java.util.Arrays;
import jdk.internal.vm.annotation.Contended;
import org.weftsim.jit.DontInline;

/**
 * A ring of buckets, each an unsorted chain of small pages. A bucket's number grows with time and
 * never wraps; the ring holds those from the cursor on.
 */
@Contended
final class Wheel {
  private static final long LAST_BUCKET = 1L << 61;

  /** Keeps other workers' data off the cache lines of the arrays. */
  private static final int MARGIN = 32;

  /** Events lie side by side in pages, since a list of them would cost a cache miss for each. */
  private static final int PAGE = 16;

  private final double origin;
  private final double width;
  private final double bucketsPerTime;
  private final int mask;

  /** For each bucket, the place after its last event, or zero. */
  private final int[] heads;

  /** For each page, the end of the one before it in its bucket, or the next page that is free. */
  private int[] links;

  private double[] times;
  private int[] events;
  private int unusedPage = MARGIN * PAGE;
  private int freePage;
  private long cursor;
  private int size;

  /** Creates a wheel whose number of buckets is a power of two. */
  Wheel(double origin, double width, int buckets, int expectedEvents) {
    this.origin = origin;
    this.width = width;
    this.bucketsPerTime = 1 / width;
    this.mask = buckets - 1;
    this.heads = new int[MARGIN + buckets + MARGIN];
    this.events = new int[(2 * MARGIN) * PAGE + expectedEvents + expectedEvents / 2];
    this.times = new double[events.length];
    this.links = new int[events.length / PAGE + MARGIN];
  }

  boolean isEmpty() {
    return size == 0;
  }

  /** The cast saturates, so the number never falls as time grows, even to infinity. */
  long bucketOf(double time) {
    long bucket = (long) ((time - origin) * bucketsPerTime);
    return bucket > LAST_BUCKET ? LAST_BUCKET : bucket;
  }

  boolean hasPassed(long bucket) {
    return bucket < cursor;
  }

  /** Returns whether the ring has a bucket that it has not passed. */
  boolean reaches(long bucket) {
    return bucket - cursor <= mask;
  }

  /** Returns whether a bucket is in the ring. */
  boolean holds(long bucket) {
    return Long.compareUnsigned(bucket - cursor, mask) <= 0;
  }

  int size() {
    return size;
  }

  /** Turns an empty wheel. */
  void turnTo(long bucket) {
    cursor = bucket;
  }

  /** Returns about the time at which the cursor stands. */
  double time() {
    return origin + (double) cursor * width;
  }

  /** Returns a time from which on no bucket has been passed, or NaN if it finds none. */
  double timeAhead() {
    double time = time() + width / 1024;
    return hasPassed(bucketOf(time)) ? Double.NaN : time;
  }

  void add(long bucket, int event, double time) {
    int slot = MARGIN + ((int) bucket & mask);
    int place = heads[slot];
    if ((place & (PAGE - 1)) == 0) {
      place = newPage(place);
    }
    times[place] = time;
    events[place] = event;
    heads[slot] = place + 1;
    size++;
  }

  /**
   * Turns to the next bucket that has events, of which there is one; returns how many it passed.
   */
  int skipEmpty() {
    int skipped = 0;
    for (; heads[MARGIN + ((int) cursor & mask)] == 0; cursor++) {
      skipped++;
    }
    return skipped;
  }

  /** Empties the bucket at the cursor. */
  @DontInline
  void take(ReadyList ready) {
    int slot = MARGIN + ((int) cursor++ & mask);
    for (int end = heads[slot]; end != 0; ) {
      int page = pageOf(end);
      size -= end - page;
      ready.gather(events, times, page, end);
      end = links[page / PAGE];
      links[page / PAGE] = freePage;
      freePage = page;
    }
    heads[slot] = 0;
  }

  /** Copies every event to a list, roughly in order of time. */
  void copyTo(EventList list) {
    for (int i = 0; i <= mask; i++) {
      int end = heads[MARGIN + (((int) cursor + i) & mask)];
      for (; end != 0; end = links[pageOf(end) / PAGE]) {
        for (int place = pageOf(end); place < end; place++) {
          list.add(events[place], times[place]);
        }
      }
    }
  }

  private int pageOf(int end) {
    return (end - 1) & -PAGE;
  }

  private int newPage(int previousEnd) {
    int page = freePage;
    if (page != 0) {
      freePage = links[page / PAGE];
    } else {
      page = unusedPage;
      unusedPage += PAGE;
      if (unusedPage + MARGIN > events.length) {
        grow();
      }
    }
    links[page / PAGE] = previousEnd;
    return page;
  }

  @DontInline
  private void grow() {
    events = Arrays.copyOf(events, events.length + events.length / 2);
    times = Arrays.copyOf(times, events.length);
    links = Arrays.copyOf(links, events.length / PAGE + MARGIN);
  }
}
