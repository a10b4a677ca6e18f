package org.weftsim.scheduler.ltf;

import java.util.Arrays;
import java.util.function.IntPredicate;
import jdk.internal.vm.annotation.Contended;
import org.weftsim.jit.DontInline;
import org.weftsim.spi.Events;

/**
 * A priority queue that takes constant time while delays keep their scale, and a heap's at worst.
 *
 * <p>Most events wait in the wheel, and leave it a bucket at a time for the sorted ready list.
 * Those behind the wheel's cursor go to the near heap, and those beyond its reach to the far one.
 * When the heaps get too much of the traffic, the wheel is rebuilt to fit the events that are
 * there.
 */
@Contended
final class Calendar {
  private static final int MOST_PER_BUCKET = 160;

  /** Wider buckets would put the cursor past where too many new events belong. */
  private static final int LEAST_BUCKETS_IN_USE = 20;

  /** The wheel spans this many times the mean wait, if the events are spread evenly. */
  private static final int REACH = 16;

  private static final int SAMPLE = 256;
  private static final int PREFETCHED = 64;
  private static final int SHORTEST_PERIOD = 512;
  private static final int MOST_PATIENCE = 256;

  /** The margin keeps other workers' data off the cache lines of the stage. */
  private static final int STAGE_START = 32;

  private static final int STAGE_END = STAGE_START + 256;

  private final EventHeap near;
  private final EventHeap far;
  private final ReadyList ready;
  private Wheel wheel = new Wheel(0, 1, REACH, 0);
  private int sizeAtRebuild;

  /**
   * New events that cannot be next wait here. A model has often only just begun to compute an
   * event's time, and finding its bucket at once would hold up the processor until that is done.
   */
  private final int[] stagedEvents = new int[STAGE_END + STAGE_START];

  private final double[] stagedTimes = new double[stagedEvents.length];
  private int staged = STAGE_START;

  /** No time from this one on is behind the wheel's cursor. */
  private double laterFrom;

  private boolean earliestIsNear;

  private long taken;
  private long wasted;
  private long period = SHORTEST_PERIOD;

  /** Grows while rebuilding does not help, as when most delays are zero. */
  private int patience = 1;

  private final Events order;

  Calendar(Events order) {
    this.order = order;
    this.near = new EventHeap(order);
    this.far = new EventHeap(order);
    this.ready = new ReadyList(order);
  }

  void add(int event, double time) {
    if (time >= laterFrom && staged < STAGE_END) {
      stagedEvents[staged] = event;
      stagedTimes[staged++] = time;
    } else {
      addAtOnce(event, time);
    }
  }

  @DontInline
  private void addAtOnce(int event, double time) {
    if (staged == STAGE_END) {
      placeStaged();
    }
    place(event, time);
  }

  @DontInline
  private void placeStaged() {
    for (int i = STAGE_START; i < staged; i++) {
      place(stagedEvents[i], stagedTimes[i]);
    }
    staged = STAGE_START;
  }

  private void place(int event, double time) {
    long bucket = wheel.bucketOf(time);
    if (wheel.holds(bucket)) {
      wheel.add(bucket, event, time);
    } else {
      addToHeap(bucket, event, time);
    }
  }

  @DontInline
  private void addToHeap(long bucket, int event, double time) {
    (wheel.hasPassed(bucket) ? near : far).add(event, time);
    wasted++;
  }

  /** Returns the event with the lowest key, or {@link Events#NONE}. */
  int earliest() {
    if (ready.isEmpty() || !near.isEmpty()) {
      return earliestOfAll();
    }
    earliestIsNear = false;
    return ready.first();
  }

  /** Summed when it is needed, since that is far less often than it changes. */
  private int size() {
    return ready.size() + near.size() + wheel.size() + far.size() + staged - STAGE_START;
  }

  @DontInline
  private int earliestOfAll() {
    int size = size();
    if (wasted > period || size > 4 * sizeAtRebuild + SHORTEST_PERIOD) {
      review();
    }
    if (ready.isEmpty() && near.isEmpty()) {
      if (size == 0) {
        earliestIsNear = false;
        return Events.NONE;
      }
      refill();
    }
    earliestIsNear = !near.isEmpty() && (ready.isEmpty() || nearPrecedes());
    return earliestIsNear ? near.first() : ready.first();
  }

  /** Returns the time of what {@link #earliest} has just returned: infinity for no event. */
  double earliestTime() {
    if (earliestIsNear) {
      return near.firstTime();
    }
    return ready.isEmpty() ? Double.POSITIVE_INFINITY : ready.firstTime();
  }

  /** Removes what {@link #earliest} has just returned. */
  void removeEarliest() {
    if (earliestIsNear) {
      taken++;
      near.removeFirst();
    } else {
      ready.removeFirst();
    }
  }

  void removeIf(IntPredicate test) {
    EventList all = drain();
    int count = all.size;
    all.size = 0;
    for (int i = 0; i < count; i++) {
      if (i % PREFETCHED == 0) {
        order.prefetch(all.events, i, Math.min(count, i + PREFETCHED));
      }
      if (!test.test(all.events[i])) {
        all.add(all.events[i], all.times[i]);
      }
    }
    rebuild(all);
  }

  private boolean nearPrecedes() {
    double time = near.firstTime();
    return time < ready.firstTime()
        || (time == ready.firstTime() && order.precedes(near.first(), ready.first()));
  }

  @DontInline
  private void refill() {
    placeStaged();
    if (wheel.isEmpty()) {
      wheel.turnTo(wheel.bucketOf(far.firstTime()));
      admitFar();
    }
    wasted += wheel.skipEmpty() / 4;
    double from = wheel.time();
    int size = size();
    wheel.take(ready);
    taken += ready.gatheredCount();
    // Opening a bucket for few events is a waste too.
    wasted += ready.gatheredCount() < perBucket(size) / 4 ? 1 : 0;
    ready.sort(from, wheel.time());
    laterFrom = wheel.timeAhead();
    admitFar();
  }

  @DontInline
  private void admitFar() {
    while (!far.isEmpty() && wheel.reaches(wheel.bucketOf(far.firstTime()))) {
      wheel.add(wheel.bucketOf(far.firstTime()), far.first(), far.firstTime());
      far.removeFirst();
    }
  }

  @DontInline
  private void review() {
    int size = size();
    boolean resized = size > 2 * sizeAtRebuild || 2 * size < sizeAtRebuild;
    if (resized || wasted > taken / 8) {
      patience = resized ? 1 : Math.min(MOST_PATIENCE, 2 * patience);
      rebuild(drain());
    } else {
      patience = 1;
    }
    period = (long) patience * Math.max(SHORTEST_PERIOD, size) / 4;
    taken = 0;
    wasted = 0;
  }

  @DontInline
  private EventList drain() {
    placeStaged();
    EventList all = new EventList(size());
    for (; !ready.isEmpty(); ready.removeFirst()) {
      all.add(ready.first(), ready.firstTime());
    }
    near.drainTo(all);
    wheel.copyTo(all);
    far.drainTo(all);
    return all;
  }

  @DontInline
  private void rebuild(EventList all) {
    double[] sample = new double[Math.min(SAMPLE, all.size)];
    for (int i = 0; i < sample.length; i++) {
      int at = (int) ((long) i * all.size / sample.length);
      sample[i] = Math.min(Double.MAX_VALUE, all.times[at]);
    }
    Arrays.sort(sample);
    double origin = all.size == 0 ? 0 : sample[0];
    int buckets = REACH * Math.max(1, all.size / perBucket(all.size));
    wheel = new Wheel(origin, width(sample, all.size), Integer.highestOneBit(buckets), all.size);
    long before = wasted;
    for (int i = 0; i < all.size; i++) {
      place(all.events[i], all.times[i]);
    }
    laterFrom = wheel.timeAhead();
    wasted = before;
    sizeAtRebuild = all.size;
  }

  private static int perBucket(int events) {
    return Math.clamp(events / LEAST_BUCKETS_IN_USE, 1, MOST_PER_BUCKET);
  }

  /** Fits the buckets to the earliest quarter of the events, or to more if all of those tie. */
  private static double width(double[] sample, int size) {
    for (int rank = Math.max(1, sample.length / 4); rank < sample.length; rank++) {
      double span = sample[rank] - sample[0];
      if (span > 0) {
        double events = (double) rank * size / sample.length;
        return Math.clamp(span / events * perBucket(size), 1e-300, 1e300);
      }
    }
    return 1;
  }
}
