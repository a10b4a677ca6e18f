package org.weftsim.tck;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.DoubleConsumer;
import org.weftsim.spi.Agenda;
import org.weftsim.spi.Events;
import org.weftsim.spi.Key;
import org.weftsim.spi.Schedule;

/** One worker's agenda, beside the set of events that it should hold. */
final class CheckedAgenda implements Events {
  private record Entry(Key key, int target) {}

  private final Map<Integer, Entry> held = new HashMap<>();
  private final TreeMap<Key, Integer> inOrder = new TreeMap<>();
  private final Deque<Integer> freeNumbers = new ArrayDeque<>();
  private final Agenda agenda;
  private int numbers;
  private long sends;

  CheckedAgenda(Schedule schedule, int worker) {
    agenda = schedule.agenda(worker, this);
  }

  @Override
  public boolean precedes(int event, int other) {
    return entry(event).key().compareTo(entry(other).key()) < 0;
  }

  @Override
  public int target(int event) {
    return entry(event).target();
  }

  @Override
  public void prefetch(int[] events, int from, int to) {
    for (int i = from; i < to; i++) {
      entry(events[i]);
    }
  }

  int size() {
    return held.size();
  }

  /** Returns the time of the earliest event, or infinity. */
  double earliestTime() {
    return inOrder.isEmpty() ? Double.POSITIVE_INFINITY : inOrder.firstKey().time();
  }

  /** Adds an event. Numbers come back soon, have either sign, and say nothing of the order. */
  void add(double time, int target, Random random) {
    int event = freeNumbers.isEmpty() ? ++numbers * 0x9e3779b9 : freeNumbers.pop();
    Key key = new Key(time, random.nextInt(2), random.nextInt(4), ++sends);
    held.put(event, new Entry(key, target));
    inOrder.put(key, event);
    agenda.add(event, time);
  }

  /** Checks the earliest event, and removes it if asked. */
  void checkEarliest(boolean remove) {
    int expected = inOrder.isEmpty() ? NONE : inOrder.firstEntry().getValue();
    assertEquals(expected, agenda.earliest(), "earliest() must give the lowest key, ties included");
    if (remove && expected != NONE) {
      agenda.removeEarliest();
      drop(expected);
    }
  }

  void removeSome(Random random) {
    Set<Integer> shown = new HashSet<>();
    agenda.removeIf(
        event -> {
          entry(event);
          assertTrue(shown.add(event), "removeIf showed an event twice");
          boolean goes = random.nextInt(4) == 0;
          if (goes) {
            drop(event);
          }
          return goes;
        });
    assertTrue(shown.containsAll(held.keySet()), "removeIf did not show every event");
  }

  /**
   * Runs a batch of at most so many events, gives the action each one's time, and returns their
   * number.
   */
  int runBatch(double horizon, int most, DoubleConsumer action) {
    int allowed = agenda.beginBatch();
    assertTrue(allowed >= 1, "a batch must allow at least one event");
    int ran = 0;
    for (; ran < Math.min(allowed, most); ran++) {
      int event = agenda.next(horizon);
      if (event == NONE) {
        break;
      }
      double time = entry(event).key().time();
      assertTrue(
          time < horizon,
          () -> "next() gave an event at " + time + ", and the horizon is " + horizon);
      drop(event);
      action.accept(time);
    }
    agenda.endBatch();
    return ran;
  }

  void undone(int events) {
    agenda.undone(events);
  }

  private Entry entry(int event) {
    Entry entry = held.get(event);
    if (entry == null) {
      throw new AssertionError("the agenda names event " + event + ", which it does not hold");
    }
    return entry;
  }

  private void drop(int event) {
    inOrder.remove(entry(event).key());
    held.remove(event);
    freeNumbers.push(event);
  }
}
