package org.weftsim.scheduler.ltf;

import java.util.Arrays;
import java.util.function.IntPredicate;
import org.weftsim.spi.Events;

/**
 * A priority queue that takes constant time while delays keep their scale, and a heap's at worst.
 *
 * <p>Most events wait in the wheel, and leave it a few at a time for the sorted ready list. Those
 * behind the wheel's cursor go to the near heap, and those beyond its reach to the far one. When
 * the heaps get too much of the traffic, the wheel is rebuilt to fit the events that are there.
 */
final class Calendar {
  private static final int READY_WANTED = 16;
  private static final int READY_ROOM = 40;
  private static final int LEAST_BUCKETS = 256;
  private static final int MOST_BUCKETS = 1 << 24;
  private static final int BUCKETS_PER_EVENT = 4;
  private static final double EVENTS_PER_BUCKET = 1.5;
  private static final int SAMPLE = 256;
  private static final int SHORTEST_PERIOD = 512;
  private static final int MOST_PATIENCE = 64;

  private final Events order;
  private final EventHeap near;
  private final EventHeap far;
  private final EventList taken = new EventList(READY_ROOM);

  /** Latest first, so that the earliest leaves from the end. */
  private final EventList ready = new EventList(READY_ROOM);

  private Wheel wheel = new Wheel(0, 1, LEAST_BUCKETS, 0);
  private int size;
  private double earliestTime;
  private boolean earliestIsNear;

  private long added;
  private long wasted;
  private long period = SHORTEST_PERIOD;

  /** Grows while rebuilding does not help, as when most events tie. */
  private int patience = 1;

  Calendar(Events order) {
    this.order = order;
    this.near = new EventHeap(order);
    this.far = new EventHeap(order);
  }

  void add(int event, double time) {
    size++;
    place(event, time);
    if (++added >= period) {
      review();
    }
  }

  /** Returns the event with the lowest key, or {@link Events#NONE}. */
  int earliest() {
    if (ready.size == 0 && near.isEmpty()) {
      if (size == 0) {
        earliestTime = Double.POSITIVE_INFINITY;
        return Events.NONE;
      }
      refill();
    }
    int last = ready.size - 1;
    earliestIsNear = !near.isEmpty() && (last < 0 || nearPrecedes(last));
    if (earliestIsNear) {
      earliestTime = near.firstTime();
      return near.first();
    }
    earliestTime = ready.times[last];
    return ready.events[last];
  }

  /** Returns the time of what {@link #earliest} has just returned: infinity for no event. */
  double earliestTime() {
    return earliestTime;
  }

  /** Removes what {@link #earliest} has just returned. */
  void removeEarliest() {
    size--;
    if (earliestIsNear) {
      near.removeFirst();
    } else {
      ready.size--;
    }
  }

  void removeIf(IntPredicate test) {
    EventList all = drain();
    int count = all.size;
    all.size = 0;
    for (int i = 0; i < count; i++) {
      if (!test.test(all.events[i])) {
        all.add(all.events[i], all.times[i]);
      }
    }
    rebuild(all);
  }

  private void place(int event, double time) {
    long bucket = wheel.bucketOf(time);
    if (wheel.hasPassed(bucket)) {
      near.add(event, time);
      wasted++;
    } else if (wheel.reaches(bucket)) {
      wheel.add(bucket, event, time);
    } else {
      far.add(event, time);
      wasted++;
    }
  }

  private boolean nearPrecedes(int entry) {
    double time = near.firstTime();
    return time < ready.times[entry]
        || (time == ready.times[entry] && order.precedes(near.first(), ready.events[entry]));
  }

  private void refill() {
    if (wheel.isEmpty()) {
      wheel.turnTo(wheel.bucketOf(far.firstTime()));
      admitFar();
    }
    // Taking much of a short queue would put the cursor past where most new events belong.
    wasted += wheel.take(Math.min(READY_WANTED, 1 + size / 16), taken, near);
    order.prefetch(taken.events, taken.size);
    taken.sortInto(ready, order);
    admitFar();
  }

  private void admitFar() {
    while (!far.isEmpty() && wheel.reaches(wheel.bucketOf(far.firstTime()))) {
      wheel.add(wheel.bucketOf(far.firstTime()), far.first(), far.firstTime());
      far.removeFirst();
    }
  }

  private void review() {
    if (wasted > added / 8 || size > wheel.buckets()) {
      patience = size > wheel.buckets() ? 1 : Math.min(MOST_PATIENCE, 2 * patience);
      rebuild(drain());
    } else {
      patience = 1;
    }
    period = (long) patience * Math.max(SHORTEST_PERIOD, size) / 2;
    added = 0;
    wasted = 0;
  }

  private EventList drain() {
    EventList all = new EventList(size);
    for (; ready.size > 0; ready.size--) {
      all.add(ready.events[ready.size - 1], ready.times[ready.size - 1]);
    }
    wheel.take(size, all, near);
    near.drainTo(all);
    far.drainTo(all);
    return all;
  }

  private void rebuild(EventList all) {
    size = all.size;
    double[] sample = new double[Math.min(SAMPLE, size)];
    for (int i = 0; i < sample.length; i++) {
      sample[i] = Math.min(Double.MAX_VALUE, all.times[(int) ((long) i * size / sample.length)]);
    }
    Arrays.sort(sample);
    double origin = size == 0 ? 0 : sample[0];
    int buckets = Math.clamp((long) BUCKETS_PER_EVENT * size, LEAST_BUCKETS, MOST_BUCKETS);
    wheel = new Wheel(origin, width(sample), Integer.highestOneBit(2 * buckets - 1), size);
    long before = wasted;
    for (int i = 0; i < size; i++) {
      place(all.events[i], all.times[i]);
    }
    wasted = before;
  }

  /** Fits the buckets to the earliest quarter of the events, or to more if all of those tie. */
  private double width(double[] sample) {
    for (int rank = Math.max(1, sample.length / 4); rank < sample.length; rank++) {
      double span = sample[rank] - sample[0];
      if (span > 0) {
        double events = (double) rank * size / sample.length;
        return Math.clamp(span / events * EVENTS_PER_BUCKET, 1e-300, 1e300);
      }
    }
    return 1;
  }
}
