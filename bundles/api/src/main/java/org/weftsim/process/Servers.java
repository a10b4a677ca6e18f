package org.weftsim.process;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.weftsim.model.Level;
import org.weftsim.model.State;
import org.weftsim.model.Tally;

/**
 * Equal servers with one waiting line. The lowest priority number is served first, and of equal
 * ones the earliest. Nobody passes the first in line, even if that waits for several servers.
 *
 * <pre>{@code
 * try (Claim claim = desks.acquire()) {
 *   hold(5);
 * }
 * }</pre>
 */
@State
public final class Servers {
  private final PriorityLine line = new PriorityLine();
  private final FifoLine holders = new FifoLine();
  private final LineStatistics statistics = new LineStatistics();
  private final Occupancy occupancy;
  private int capacity;
  private int taken;
  private long tickets;

  /** Creates one or more idle servers. */
  public Servers(int capacity) {
    this.capacity = Checks.atLeast(1, capacity, "the number of servers");
    this.occupancy = new Occupancy(capacity, 0);
  }

  /** Leaves the time before {@code end} out of the statistics, and returns these servers. */
  public Servers warmUp(double end) {
    occupancy.warmUp(end);
    statistics.warmUp(end);
    return this;
  }

  /** Waits for a server, with priority 0. */
  @Waits
  public Claim acquire() {
    return acquireSeveral(1, 0);
  }

  /** Waits for a server. */
  @Waits
  public Claim acquire(int priority) {
    return acquireSeveral(1, priority);
  }

  /** Waits for a server with priority 0, and returns null once the patience has run out. */
  @Waits
  public @Nullable Claim tryAcquire(double patience) {
    return tryAcquireSeveral(1, 0, patience);
  }

  /** Waits for a server, and returns null once the patience has run out. */
  @Waits
  public @Nullable Claim tryAcquire(int priority, double patience) {
    return tryAcquireSeveral(1, priority, patience);
  }

  /** Waits for several servers with priority 0, and gets them all at once. */
  @Waits
  public Claim acquireSeveral(int count) {
    return acquireSeveral(count, 0);
  }

  /** Waits for several servers, and gets them all at once. */
  @Waits
  public Claim acquireSeveral(int count, int priority) {
    Request request = request(count, priority);
    if (count > capacity) {
      occupancy.requirePossible(count);
    }
    ask(request, Wait.FOR_EVER);
    return request;
  }

  /** The same, but returns null once the patience has run out. */
  @Waits
  public @Nullable Claim tryAcquireSeveral(int count, int priority, double patience) {
    Checks.patience(patience);
    Request request = request(count, priority);
    return ask(request, patience) ? request : null;
  }

  /**
   * Takes a server. If all are busy it evicts the last holder in the order of the line, provided
   * that has a higher number: the holder is interrupted, with these servers as the reason.
   * Otherwise it waits, as {@link #acquire} does.
   */
  @Waits
  public Claim preempt(int priority) {
    Request request = request(1, priority);
    seize(request, Wait.FOR_EVER);
    return request;
  }

  /** The same, but returns null once the patience has run out. */
  @Waits
  public @Nullable Claim tryPreempt(int priority, double patience) {
    Checks.patience(patience);
    Request request = request(1, priority);
    return seize(request, patience) ? request : null;
  }

  /** Returns the number of servers. */
  public int capacity() {
    return capacity;
  }

  /** Changes the number of servers, to zero or more. Those who hold one keep it. */
  public void setCapacity(int next) {
    capacity = Checks.atLeast(0, next, "the number of servers");
    occupancy.setCapacity(next);
    serve();
  }

  /** Returns the number of idle servers. */
  public int available() {
    return Math.max(0, capacity - taken);
  }

  /** Returns the number of tasks in line. */
  public int lineLength() {
    return line.length();
  }

  /** Returns the mean number of busy servers, as a share of the mean capacity. */
  public double utilisation() {
    return occupancy.utilisation();
  }

  /** Returns the number of busy servers over time. It is for reading and merging only. */
  public Level busy() {
    return occupancy.used;
  }

  /** Returns the length of the line over time. It is for reading and merging only. */
  public Level waiting() {
    return statistics.waiting;
  }

  /** Returns the waits of those who got a server, the zero ones included. */
  public Tally waits() {
    return statistics.waits;
  }

  @Override
  public String toString() {
    return "Servers[" + taken + " of " + capacity + " busy, " + line.length() + " in line]";
  }

  private Request request(int count, int priority) {
    Checks.atLeast(1, count, "the number of servers to claim");
    return new Request(this, count, priority, tickets++, Runner.current());
  }

  private boolean ask(Request request, double patience) {
    if (request.count <= capacity - taken) {
      Request first = line.first();
      if (first == null || request.precedes(first)) {
        grant(request);
        statistics.servedAtOnce();
        return true;
      }
    }
    return request.suspend(patience);
  }

  private boolean seize(Request request, double patience) {
    if (taken < capacity || taken - heldBehind(request) >= capacity) {
      return ask(request, patience);
    }
    // It takes more than one eviction only if the capacity has fallen below what is held.
    while (taken >= capacity) {
      Request victim = lastHolder();
      revoke(victim);
      victim.evicted();
    }
    grant(request);
    statistics.servedAtOnce();
    serve();
    return true;
  }

  private int heldBehind(Request request) {
    int count = 0;
    for (Wait wait = holders.first(); wait != null; wait = wait.next) {
      Request holder = (Request) wait;
      count += holder.priority > request.priority ? holder.count : 0;
    }
    return count;
  }

  private Request lastHolder() {
    Request last = (Request) Objects.requireNonNull(holders.first());
    for (Wait wait = last.next; wait != null; wait = wait.next) {
      last = last.precedes((Request) wait) ? (Request) wait : last;
    }
    return last;
  }

  void enqueue(Request request) {
    line.add(request);
    statistics.joined();
  }

  void withdraw(Request request) {
    line.remove(request);
    statistics.left();
    serve();
  }

  void release(Request request) {
    revoke(request);
    serve();
  }

  private void serve() {
    for (Request first = line.first();
        first != null && first.count <= capacity - taken;
        first = line.first()) {
      line.remove(first);
      statistics.served(first.since);
      grant(first);
      line.wake(first);
    }
  }

  private void grant(Request request) {
    if (Usage.evicts()) {
      holders.add(request);
    }
    taken += request.count;
    occupancy.setUsed(taken);
    request.granted();
  }

  private void revoke(Request request) {
    if (Usage.evicts()) {
      holders.remove(request);
    }
    taken -= request.count;
    occupancy.setUsed(taken);
  }
}
