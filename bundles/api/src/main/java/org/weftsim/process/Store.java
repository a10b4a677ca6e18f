package org.weftsim.process;

import java.util.Objects;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A buffer of items, first in, first out. Putting and taking also work outside a task, as long as
 * they need not wait.
 *
 * @param <T> the items: anything that state may hold, except null
 */
public final class Store<T> extends Buffer {
  private final Items items = new Items();
  private int capacity;

  /** Creates an empty store with room for one or more items. */
  public Store(int capacity) {
    super(Checks.atLeast(1, capacity, "a store's capacity"), 0);
    this.capacity = capacity;
  }

  /** Creates an empty store that is never full. */
  public Store() {
    this(Integer.MAX_VALUE);
  }

  /** Leaves the time before {@code end} out of the statistics, and returns this store. */
  public Store<T> warmUp(double end) {
    warmUpAll(end);
    return this;
  }

  /** Waits for room, and adds an item. */
  @Waits(ifNeeded = true)
  public void put(T item) {
    tryPut(item, Wait.FOR_EVER);
  }

  /** The same, but returns false once the patience has run out. */
  @Waits(ifNeeded = true)
  public boolean tryPut(T item, double patience) {
    Objects.requireNonNull(item, "a store's item is null");
    Checks.patience(patience);
    if (items.size() >= capacity) {
      return new Put(item).suspend(patience);
    }
    items.addLast(item);
    ofPutters.servedAtOnce();
    settle();
    return true;
  }

  /** Waits for an item, and takes the oldest. */
  @Waits(ifNeeded = true)
  @SuppressWarnings("NullAway") // It is null only while the task suspends.
  public T take() {
    return takeIf(null, Wait.FOR_EVER);
  }

  /** Waits for an item that fits, and takes the oldest such. It holds up no other taker. */
  @Waits(ifNeeded = true)
  @SuppressWarnings("NullAway") // It is null only while the task suspends.
  public T take(Predicate<? super T> wanted) {
    return tryTake(wanted, Wait.FOR_EVER);
  }

  /** Takes the oldest item, or returns null once the patience has run out. */
  @Waits(ifNeeded = true)
  public @Nullable T tryTake(double patience) {
    return takeIf(null, patience);
  }

  /** Takes the oldest item that fits, or returns null once the patience has run out. */
  @Waits(ifNeeded = true)
  public @Nullable T tryTake(Predicate<? super T> wanted, double patience) {
    return takeIf(Objects.requireNonNull(wanted, "the test of an item is null"), patience);
  }

  /** Returns the number of items. */
  public int size() {
    return items.size();
  }

  /** Returns the most items that there is room for. */
  public int capacity() {
    return capacity;
  }

  /** Changes the capacity, to zero or more. No item is lost. */
  public void setCapacity(int next) {
    capacity = Checks.atLeast(0, next, "a store's capacity");
    occupancy.setCapacity(next);
    settle();
  }

  /** Returns how many more items there is room for. */
  public int available() {
    return Math.max(0, capacity - size());
  }

  @Override
  public String toString() {
    return "Store[" + size() + " of " + capacity + lines();
  }

  private @Nullable T takeIf(@Nullable Predicate<? super T> wanted, double patience) {
    Checks.patience(patience);
    T item = removeOldest(wanted);
    if (item == null) {
      new Take(wanted).suspend(patience);
    } else {
      ofTakers.servedAtOnce();
      settle();
    }
    return item;
  }

  @SuppressWarnings("unchecked") // Only put adds items.
  private @Nullable T removeOldest(@Nullable Predicate<? super T> wanted) {
    for (int i = 0; i < items.size(); i++) {
      if (wanted == null || wanted.test((T) items.get(i))) {
        return (T) items.remove(i);
      }
    }
    return null;
  }

  @Override
  void settle() {
    if (waiters > 0) {
      do {
        serveTakers();
      } while (servePutter());
    }
    occupancy.setUsed(items.size());
  }

  private void serveTakers() {
    Wait wait = takers.first();
    while (wait != null && items.size() > 0) {
      Store<?>.Take take = (Store<?>.Take) wait;
      wait = wait.next;
      take.offer();
    }
  }

  private boolean servePutter() {
    Store<?>.Put put = (Store<?>.Put) putters.first();
    if (put == null || items.size() >= capacity) {
      return false;
    }
    items.addLast(put.item);
    put.serve();
    return true;
  }

  private final class Put extends Transfer {
    final Object item;

    Put(Object item) {
      super(Store.this, true);
      this.item = item;
    }

    @Override
    @SuppressWarnings("ReferenceEquality") // An equal item may be another's.
    boolean giveBack() {
      for (int i = items.size() - 1; i >= 0; i--) {
        if (items.get(i) == item) {
          items.remove(i);
          settle();
          return true;
        }
      }
      return false;
    }

    @Override
    String what() {
      return "room in a store";
    }
  }

  private final class Take extends Transfer {
    private final @Nullable Predicate<? super T> wanted;
    private @Nullable T item;

    Take(@Nullable Predicate<? super T> wanted) {
      super(Store.this, false);
      this.wanted = wanted;
    }

    void offer() {
      T found = removeOldest(wanted);
      if (found != null) {
        item = found;
        serve();
      }
    }

    @Override
    boolean giveBack() {
      if (items.size() >= capacity) {
        return false;
      }
      items.addFirst(Objects.requireNonNull(item));
      settle();
      return true;
    }

    @Override
    @Nullable Object result(boolean met) {
      return item;
    }

    @Override
    String what() {
      return wanted == null ? "an item of a store" : "an item of a store that fits";
    }
  }
}
