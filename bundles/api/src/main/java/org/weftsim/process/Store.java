package org.weftsim.process;

import java.util.Objects;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.weftsim.model.Level;
import org.weftsim.model.State;
import org.weftsim.model.Tally;

/**
 * A buffer of items, first in, first out. Putting and taking also work outside a task, as long as
 * they need not wait.
 *
 * @param <T> the items: anything that state may hold, except null
 */
@State
public final class Store<T> {
  private final Items items = new Items();
  private final FifoLine putters = new FifoLine();
  private final FifoLine takers = new FifoLine();
  private final LineStatistics ofPutters = new LineStatistics();
  private final LineStatistics ofTakers = new LineStatistics();
  private final Occupancy occupancy;
  private int capacity;

  /** Creates an empty store with room for one or more items. */
  public Store(int capacity) {
    this.capacity = Checks.atLeast(1, capacity, "a store's capacity");
    this.occupancy = new Occupancy(capacity, 0);
  }

  /** Creates an empty store that is never full. */
  public Store() {
    this(Integer.MAX_VALUE);
  }

  /** Leaves the time before {@code end} out of the statistics, and returns this store. */
  public Store<T> warmUp(double end) {
    occupancy.warmUp(end);
    ofPutters.warmUp(end);
    ofTakers.warmUp(end);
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

  /** Returns the number of tasks that wait to take. */
  public int lineLength() {
    return takers.length();
  }

  /** Returns the mean number of items, as a share of the mean capacity. */
  public double utilisation() {
    return occupancy.utilisation();
  }

  /** Returns the number of items over time. It is for reading and merging only. */
  public Level busy() {
    return occupancy.used;
  }

  /** Returns the number of tasks that wait to take, over time. */
  public Level waiting() {
    return ofTakers.waiting;
  }

  /** Returns the waits of those who took an item, the zero ones included. */
  public Tally waits() {
    return ofTakers.waits;
  }

  /** Returns the number of tasks that wait to put, over time. */
  public Level waitingToPut() {
    return ofPutters.waiting;
  }

  /** Returns the waits of those who put an item, the zero ones included. */
  public Tally waitsToPut() {
    return ofPutters.waits;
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

  private void settle() {
    do {
      serveTakers();
    } while (servePutter());
    occupancy.used.set(items.size());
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
      super(putters, ofPutters);
      this.item = item;
    }

    @Override
    void settle() {
      Store.this.settle();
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
      super(takers, ofTakers);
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
    void settle() {
      Store.this.settle();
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
