package org.weftsim.threads;

import java.util.Comparator;
import java.util.NavigableSet;
import java.util.TreeSet;

/** Servers with one line. */
public final class Servers {
  private final class Request implements Claim {
    final int priority;
    final long ticket = tickets++;
    final Waiter waiter = new Waiter();

    Request(int priority) {
      this.priority = priority;
    }

    @Override
    public void close() {
      if (holders.remove(this) && !line.isEmpty()) {
        Request next = line.removeFirst();
        holders.add(next);
        order.serve(next.waiter);
      }
    }
  }

  private final Comparator<Request> rank =
      Comparator.<Request>comparingInt(request -> request.priority)
          .thenComparingLong(request -> request.ticket);
  private final NavigableSet<Request> line = new TreeSet<>(rank);
  private final NavigableSet<Request> holders = new TreeSet<>(rank);
  private final Waiter.Order order = new Waiter.Order();
  private final int capacity;
  private long tickets;

  public Servers(int capacity) {
    this.capacity = capacity;
  }

  public Claim acquire(int priority) {
    return tryAcquire(priority, Task.FOR_EVER);
  }

  public Claim tryAcquire(int priority, double patience) {
    Request request = new Request(priority);
    if (holders.size() < capacity) {
      holders.add(request);
      return request;
    }
    line.add(request);
    request.waiter.leave = () -> line.remove(request);
    request.waiter.giveBack =
        () -> {
          request.close();
          return true;
        };
    return request.waiter.await(patience) ? request : null;
  }

  public Claim preempt(int priority) {
    if (holders.size() == capacity && holders.last().priority > priority) {
      holders.removeLast().waiter.task.interrupt(this);
    }
    return acquire(priority);
  }
}
