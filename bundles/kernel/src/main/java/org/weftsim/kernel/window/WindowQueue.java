package org.weftsim.kernel.window;

import jdk.internal.vm.annotation.Contended;
import org.weftsim.jit.DontInline;
import org.weftsim.kernel.cut.Worker;
import org.weftsim.kernel.event.PendingEvents;
import org.weftsim.kernel.event.Slot;
import org.weftsim.memory.OutOfRoom;
import org.weftsim.memory.Pool;
import org.weftsim.spi.Events;

/**
 * One worker's events in one window. Most never get a slot: each lies as a packed event on the
 * bucket of its slice, and runs from there. The rest are <i>filed</i> in the worker's {@link
 * PendingEvents} set: older events, those that no bucket takes, and those for the open slice or
 * beyond the last bucket.
 *
 * <p>Whatever adds an event may throw {@link OutOfRoom}, after which it is of no more use.
 */
@Contended
final class WindowQueue {
  private final WindowBounds bounds;
  private final double horizon;
  private final Pool pool;
  private final PendingEvents pending;
  private final WindowCheckpoint checkpoint;
  private final int mask;
  private final EventBuckets buckets;
  private final OpenSlice slice;

  /** The slice that was opened last. */
  private long open = -1;

  /** Neither a filed event nor the horizon comes before this time. */
  private double clearUntil;

  /**
   * Creates one for the events before a time. It takes the first buckets, a power of two of them.
   */
  WindowQueue(
      Worker worker,
      WindowCheckpoint checkpoint,
      WindowBounds bounds,
      double horizon,
      EventBuckets buckets,
      int slices) {
    this.bounds = bounds;
    this.horizon = horizon;
    this.pool = worker.view().pool();
    this.pending = worker.pending();
    this.checkpoint = checkpoint;
    this.mask = slices - 1;
    this.buckets = buckets;
    this.slice = new OpenSlice(bounds, worker.view(), this::file);
  }

  /** Returns the number of buckets, less one: the mask that turns a slice into its bucket. */
  int mask() {
    return mask;
  }

  long openSlice() {
    return open;
  }

  /** Adds a copy of a packed event, which is for the open slice or a later one. */
  void add(long packed) {
    long number = bounds.sliceOf(Slot.time(packed));
    if (number > open && number - open <= mask && buckets.takes(packed)) {
      buckets.add((int) number & mask, packed);
    } else {
      file(packed);
    }
  }

  @DontInline
  private void file(long packed) {
    long slot = pending.addCopy(packed);
    checkpoint.adopt(slot);
    clearUntil = Math.min(clearUntil, Slot.time(slot));
  }

  /** Adds an event that another worker has given a slot. */
  void addArrival(int event, double time) {
    // Marking a slot brings it to this core, and in a burst those waits overlap.
    checkpoint.adopt(pool.addressOf(event));
    pending.addArrival(event, time);
    clearUntil = Math.min(clearUntil, time);
  }

  /** Turns to the next slice, once this one has no more events before the horizon. */
  void openNext() {
    closeSlice();
    open++;
    slice.open(buckets.top((int) open & mask));
  }

  /** Any events that are left in the slice lie beyond the horizon. */
  private void closeSlice() {
    for (; slice.first() != 0; slice.removeFirst()) {
      file(slice.first());
    }
    buckets.clear((int) open & mask);
  }

  /** Removes and returns the next event if that is certain to be a packed one, and else zero. */
  long takePackedIfClear() {
    return takePackedBefore(clearUntil);
  }

  /** Removes and returns the next event if it is a filed one, and else returns zero. */
  long takeFiled() {
    long packed = slice.first();
    if (packed == 0 && bounds.sliceOf(clearUntil) > open) {
      return 0;
    }
    int event = pending.earliestUncancelled();
    long slot = pool.addressOf(event);
    clearUntil = event == Events.NONE ? horizon : Math.min(horizon, Slot.time(slot));
    if (clearUntil == horizon
        || (packed == 0 ? bounds.sliceOf(clearUntil) > open : Slot.precedes(packed, slot))) {
      return 0;
    }
    pending.removeEarliest();
    pending.claim(event, slot);
    return slot;
  }

  /** Removes and returns the next packed event, or zero, once {@link #takeFiled} has found none. */
  long takePacked() {
    return takePackedBefore(horizon);
  }

  private long takePackedBefore(double time) {
    long packed = slice.first();
    if (packed == 0 || Slot.time(packed) >= time) {
      return 0;
    }
    slice.removeFirst();
    return packed;
  }

  /** Files every event, as a cut needs them. */
  void fileAll() {
    closeSlice();
    for (long number = open + 1; number <= open + mask; number++) {
      buckets.forEach((int) number & mask, this::file);
    }
  }
}
