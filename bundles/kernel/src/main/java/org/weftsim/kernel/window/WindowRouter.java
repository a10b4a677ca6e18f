package org.weftsim.kernel.window;

import jdk.internal.vm.annotation.Contended;
import org.weftsim.jit.DontInline;
import org.weftsim.kernel.cut.Worker;
import org.weftsim.kernel.event.Channel;
import org.weftsim.kernel.event.PackedEvent;
import org.weftsim.kernel.event.Signal;
import org.weftsim.kernel.event.Slot;
import org.weftsim.kernel.event.WorkerChannels;
import org.weftsim.kernel.event.WorkerSet;
import org.weftsim.kernel.lp.Placement;
import org.weftsim.memory.OutOfRoom;
import org.weftsim.memory.Pool;

/**
 * Carries the packed events that one worker sends and receives in one window. Those for another
 * worker gather in a bucket for each round, from which that one copies them; a large one goes in a
 * slot.
 *
 * <p>Sending and collecting may throw {@link OutOfRoom}, after which it is of no more use.
 */
@Contended
final class WindowRouter implements Channel.Receiver {
  private final int id;
  private final Pool pool;
  private final WorkerChannels channels;
  private final Placement placement;
  private final WindowBounds bounds;
  private final RoundBarrier barrier;
  private final WindowQueue queue;
  private final EventBuckets buckets;

  /** For each of the last few rounds, the workers that it may have sent to. */
  private final long[] receivers = new long[RoundBarrier.ROUNDS_KEPT];

  private long round;

  /** The bucket of this round's packed events for the first worker; the others' follow. */
  private int firstBucket;

  /** Creates one that takes the buckets after the queue's. */
  WindowRouter(
      Worker worker,
      Placement placement,
      WindowBounds bounds,
      RoundBarrier barrier,
      EventBuckets buckets,
      WindowQueue queue) {
    this.id = worker.id();
    this.pool = worker.view().pool();
    this.channels = worker.context().channels();
    this.placement = placement;
    this.bounds = bounds;
    this.barrier = barrier;
    this.queue = queue;
    this.buckets = buckets;
  }

  static int bucketsFor(RoundBarrier barrier) {
    return RoundBarrier.ROUNDS_KEPT * barrier.workers();
  }

  /** Collects what a round needs, which this worker must be free to begin. */
  @DontInline
  void beginRound(long next) {
    round = next;
    int turn = RoundBarrier.turnOf(next);
    firstBucket = queue.mask() + 1 + turn * barrier.workers();
    long used = receivers[turn];
    for (int to = WorkerSet.from(used, 0);
        to < barrier.workers();
        to = WorkerSet.from(used, to + 1)) {
      buckets.clear(firstBucket + to);
    }
    receivers[turn] = 0;
    collectRound(next - RoundBarrier.LAG);
  }

  /** Collects all that is left, once every worker has run the window's rounds. */
  void collectLast(long rounds) {
    for (long last = rounds - RoundBarrier.LAG; last < rounds; last++) {
      collectRound(last);
    }
  }

  private void collectRound(long sent) {
    long senders = barrier.takeSenders(id, sent);
    for (int from = WorkerSet.from(senders, 0);
        from < barrier.workers();
        from = WorkerSet.from(senders, from + 1)) {
      collect(barrier.takeBucket(from, id, sent));
    }
    collectSlots();
  }

  private void collect(long bucket) {
    for (long top = bucket; top != 0; top = EventBuckets.below(top)) {
      send(EventBuckets.first(top), top);
    }
  }

  /** Sends a run of packed events. Returns one that is too early for another worker, or zero. */
  @DontInline
  long send(long first, long end) {
    for (long packed = sendUsual(first, end);
        packed != end;
        packed = sendUsual(PackedEvent.next(packed), end)) {
      if (!sendAny(packed)) {
        return packed;
      }
    }
    return 0;
  }

  @DontInline
  private boolean sendAny(long packed) {
    int receiver = placement.workerOf(Slot.target(packed));
    if (receiver == id) {
      queue.add(packed);
    } else if (bounds.sliceOf(Slot.time(packed)) < firstSafeSlice()) {
      return false;
    } else if (buckets.takes(packed)) {
      receivers[RoundBarrier.turnOf(round)] |= WorkerSet.of(receiver);
      buckets.add(firstBucket + receiver, packed);
    } else {
      long slot = PackedEvent.toSlot(pool, packed, true);
      channels.sendUnnoted(receiver, pool.numberOf(slot), Slot.time(slot));
    }
    return true;
  }

  private long firstSafeSlice() {
    return bounds.firstSliceOf(round + RoundBarrier.LAG);
  }

  /**
   * Does what {@link #sendAny} does for as long as that is a short copy, and returns the first
   * packed event for which it is not. The loop has no call, and no branch on the receiver, which is
   * often random.
   */
  @DontInline
  private long sendUsual(long first, long end) {
    int mask = queue.mask();
    long nearest = queue.openSlice() + 1;
    long farthest = queue.openSlice() + mask;
    long lag = firstSafeSlice() - nearest;
    long reached = 0;
    long packed = first;
    while (packed != end) {
      int receiver = placement.workerOf(Slot.target(packed));
      int away = -(receiver ^ id) >> (Integer.SIZE - 1);
      long slice = bounds.sliceOf(Slot.time(packed));
      int bucket = ((firstBucket + receiver) & away) | ((int) slice & mask & ~away);
      long next = PackedEvent.next(packed);
      if (slice < nearest + (lag & away)
          || slice > farthest
          || !buckets.addIfQuick(bucket, packed)) {
        break;
      }
      reached |= WorkerSet.of(receiver);
      packed = next;
    }
    receivers[RoundBarrier.turnOf(round)] |= reached;
    return packed;
  }

  void endRound() {
    channels.flush();
    long audience = barrier.audience(receivers[RoundBarrier.turnOf(round)]);
    for (int to = WorkerSet.from(audience, 0);
        to < barrier.workers();
        to = WorkerSet.from(audience, to + 1)) {
      if (to != id) {
        barrier.publish(id, to, round, buckets.top(firstBucket + to));
      }
    }
    barrier.endRound(id, round);
  }

  @Override
  public void message(int event, double time) {
    queue.addArrival(event, time);
  }

  @Override
  public void signal(Signal signal, int event, int mark) {
    throw new IllegalStateException("a window has no " + signal);
  }

  /** Takes the events that have come in slots. This needs no native memory. */
  void collectSlots() {
    channels.receive(this, Integer.MAX_VALUE);
  }
}
