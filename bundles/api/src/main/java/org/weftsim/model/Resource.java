package org.weftsim.model;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Equal servers with one waiting line. It schedules nothing: its LP starts a service whenever
 * {@link #request} returns true or {@link #release} returns a customer.
 *
 * <pre>{@code
 * case Arrive(Job job) -> { if (desks.request(job)) serve(job); }
 * case Done _ -> { Job next = desks.release(); if (next != null) serve(next); }
 * }</pre>
 *
 * @param <T> the customers: anything that state may hold, except null
 */
@State
public final class Resource<T> {
  private final int capacity;
  private final StatePriorityQueue<Request<T>> line = new StatePriorityQueue<>();
  private final Level busy = new Level();
  private final Level waiting = new Level();
  private final Tally waits = new Tally();

  /** Creates a number of idle servers. */
  public Resource(int capacity) {
    if (capacity < 1) {
      throw new IllegalArgumentException("a resource has 1 or more servers, not " + capacity);
    }
    this.capacity = capacity;
  }

  /** Leaves the time before {@code end} out of the statistics, and returns this resource. */
  public Resource<T> warmUp(double end) {
    busy.warmUp(end);
    waiting.warmUp(end);
    waits.warmUp(end);
    return this;
  }

  /** Requests a server with priority 0. */
  public boolean request(T customer) {
    return request(customer, 0);
  }

  /**
   * Gives a customer a server and returns true, or else puts it in line. The lowest priority number
   * is served first, and of equal ones the earliest. Nobody in service is displaced.
   */
  public boolean request(T customer, double priority) {
    Objects.requireNonNull(customer, "the customer is null");
    if (Double.isNaN(priority)) {
      throw new IllegalArgumentException("the priority is NaN; give a number");
    } else if (available() > 0) {
      busy.add(1);
      waits.add(0);
      return true;
    }
    line.add(new Request<>(customer, priority));
    waiting.add(1);
    return false;
  }

  /** Ends a service. Returns the customer who now has that server, or null if it falls idle. */
  public @Nullable T release() {
    if (available() == capacity) {
      throw new IllegalStateException(
          "no server is busy; call release() once for each customer that got one");
    }
    Request<T> next = line.poll();
    if (next == null) {
      busy.add(-1);
      return null;
    }
    waiting.add(-1);
    waits.add(VirtualTime.now() - next.since);
    return next.customer;
  }

  /** Takes an equal customer out of the line, and returns whether there was one. */
  public boolean withdraw(T customer) {
    boolean found = line.removeFirst(request -> request.customer.equals(customer));
    if (found) {
      waiting.add(-1);
    }
    return found;
  }

  /** Returns the number of servers. */
  public int capacity() {
    return capacity;
  }

  /** Returns the number of idle servers. */
  public int available() {
    return capacity - (int) busy.value();
  }

  /** Returns the number of customers in line. */
  public int lineLength() {
    return line.size();
  }

  /** Returns the mean share of the servers that were busy. */
  public double utilisation() {
    return busy.mean() / capacity;
  }

  /** Returns the number of busy servers over time. It is for reading and merging only. */
  public Level busy() {
    return busy;
  }

  /** Returns the length of the line over time. It is for reading and merging only. */
  public Level waiting() {
    return waiting;
  }

  /** Returns the waits of those who got a server, the zero ones included. */
  public Tally waits() {
    return waits;
  }

  /** Not a record, which each move within the heap would copy. */
  @State
  private static final class Request<T> implements Comparable<Request<T>> {
    final T customer;
    final double priority;
    final double since = VirtualTime.now();

    Request(T customer, double priority) {
      this.customer = customer;
      // Adding zero turns a negative zero, which would go first, into the ordinary one.
      this.priority = priority + 0.0;
    }

    @Override
    public int compareTo(Request<T> other) {
      return Double.compare(priority, other.priority);
    }
  }
}
