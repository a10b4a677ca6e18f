package org.weftsim.threads;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;

/** A buffer of items. */
public final class Store<T> {
  private final List<T> items = new ArrayList<>();
  private final Map<Waiter, T> putters = new LinkedHashMap<>();
  private final Map<Waiter, Predicate<? super T>> takers = new LinkedHashMap<>();
  private final Map<Waiter, T> given = new HashMap<>();
  private final Waiter.Order ofPutters = new Waiter.Order();
  private final Waiter.Order ofTakers = new Waiter.Order();
  private final int capacity;

  public Store(int capacity) {
    this.capacity = capacity;
  }

  public boolean tryPut(T item, double patience) {
    if (items.size() < capacity) {
      items.add(item);
      return settle();
    }
    Waiter waiter = new Waiter();
    putters.put(waiter, item);
    waiter.leave = () -> putters.remove(waiter);
    waiter.giveBack =
        () -> items.contains(item) && items.remove(items.lastIndexOf(item)) != null && settle();
    return waiter.await(patience);
  }

  public T tryTake(Predicate<? super T> wanted, double patience) {
    T item = remove(wanted);
    if (item != null) {
      settle();
      return item;
    }
    Waiter waiter = new Waiter();
    takers.put(waiter, wanted);
    waiter.leave = () -> takers.remove(waiter);
    waiter.giveBack =
        () -> {
          if (items.size() == capacity) {
            return false;
          }
          items.addFirst(given.remove(waiter));
          return settle();
        };
    return waiter.await(patience) ? given.remove(waiter) : null;
  }

  public int size() {
    return items.size();
  }

  private T remove(Predicate<? super T> wanted) {
    Optional<T> found = items.stream().filter(wanted).findFirst();
    found.ifPresent(items::remove);
    return found.orElse(null);
  }

  private boolean settle() {
    for (Waiter taker : List.copyOf(takers.keySet())) {
      T item = remove(takers.get(taker));
      if (item != null) {
        takers.remove(taker);
        given.put(taker, item);
        ofTakers.serve(taker);
      }
    }
    if (items.size() < capacity && !putters.isEmpty()) {
      Waiter putter = putters.keySet().iterator().next();
      items.add(putters.remove(putter));
      ofPutters.serve(putter);
      settle();
    }
    return true;
  }
}
