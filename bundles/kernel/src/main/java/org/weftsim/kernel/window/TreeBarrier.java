package org.weftsim.kernel.window;

import java.util.concurrent.atomic.AtomicLongArray;
import org.weftsim.kernel.event.WorkerSet;

/**
 * The barrier of many workers. They count their arrivals in a tree, and each has a set of those
 * that have sent to it, so a round costs a worker no more than its messages do.
 */
final class TreeBarrier extends RoundBarrier {
  private static final int CHILDREN = 8;

  /** The rounds that all have ended, and then the nodes' arrivals, level by level. */
  private final AtomicLongArray tree;

  private final AtomicLongArray senders;
  private final long[] buckets;

  TreeBarrier(int workers, long rounds) {
    super(workers, rounds, 1);
    this.tree = new AtomicLongArray((workers + 3) * STRIDE);
    this.senders = new AtomicLongArray((workers + 2) * STRIDE);
    this.buckets = new long[workers * ROUNDS_KEPT * workers];
  }

  @Override
  long audience(long receivers) {
    return receivers;
  }

  @Override
  void publish(int from, int to, long round, long bucket) {
    if (bucket != 0) {
      buckets[placeOf(from, to, round)] = bucket;
      senders.accumulateAndGet(sendersOf(to, round), WorkerSet.of(from), (set, one) -> set | one);
    }
  }

  /** The last to arrive at a node goes on to its parent. */
  @Override
  void endRound(int worker, long round) {
    int level = 2;
    for (int member = worker, members = workers(); members > 1; ) {
      int node = member / CHILDREN;
      int children = Math.min(CHILDREN, members - node * CHILDREN);
      if (tree.incrementAndGet((level + node) * STRIDE + turnOf(round)) % children != 0) {
        return;
      }
      member = node;
      members = Math.ceilDiv(members, CHILDREN);
      level += members;
    }
    tree.set(STRIDE, round + 1);
  }

  @Override
  boolean othersHaveRun(int worker, long rounds) {
    return tree.get(STRIDE) >= rounds;
  }

  @Override
  long takeSenders(int to, long round) {
    return senders.getAndSet(sendersOf(to, round), 0);
  }

  @Override
  long takeBucket(int from, int to, long round) {
    long bucket = buckets[placeOf(from, to, round)];
    buckets[placeOf(from, to, round)] = 0;
    return bucket;
  }

  private static int sendersOf(int to, long round) {
    return (to + 1) * STRIDE + turnOf(round);
  }

  private int placeOf(int from, int to, long round) {
    return (to * ROUNDS_KEPT + turnOf(round)) * workers() + from;
  }
}
