package org.weftsim.plain;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The pending events, in a calendar whose days are unsorted buckets.
 *
 * <p>Only today's events are put in order, in a heap, so ties and bursts cost a logarithm at worst.
 * A day's width follows the mean gap between removed events, so few days are empty however skewed
 * the delays are. Every rebuild is paid for by as much ordinary work before it.
 */
final class CalendarQueue {
  private static final int LEAST_DAYS = 64;
  private static final double EVENTS_A_DAY = 2;
  private static final double TOLERATED_DRIFT = 2;
  private static final int WORK_PER_TUNING = 4;

  /** Holds exactly the events whose day is {@link #today} or earlier. */
  private final EventHeap due = new EventHeap();

  private @Nullable Event[] days = new Event[LEAST_DAYS];
  private double daysPerTime = 1;
  private long today;
  private int size;
  private int cancelled;
  private double now;

  private double tunedAt;
  private long removals;
  private long work;
  private long workAtTuning;

  /** Adds an event that is no earlier than the last one removed. */
  void add(Event event) {
    if (++size > 2L * days.length) {
      rebuild(removals == 0 ? pendingRate() : daysPerTime);
    }
    place(event);
  }

  /** Cancels an event that is in the queue. */
  void cancel(Event event) {
    event.payload = null;
    if (++cancelled > LEAST_DAYS + size / 2) {
      rebuild(daysPerTime);
    }
  }

  /** Removes the earliest event that is not cancelled, or returns null. */
  @Nullable Event poll() {
    if (work - workAtTuning > (long) WORK_PER_TUNING * days.length) {
      tune();
    }
    while (size > 0) {
      if (due.size() == 0) {
        advance();
      }
      Event event = due.removeFirst();
      size--;
      work++;
      removals++;
      if (event.payload != null) {
        now = event.time;
        return event;
      }
      cancelled--;
    }
    return null;
  }

  /** Gives each event that is not cancelled, in no order. */
  void forEach(Consumer<Event> action) {
    Consumer<Event> unlessCancelled =
        event -> {
          if (event.payload != null) {
            action.accept(event);
          }
        };
    due.forEach(unlessCancelled);
    for (Event first : days) {
      for (Event event = first; event != null; event = event.next) {
        unlessCancelled.accept(event);
      }
    }
  }

  /** Returns the number of events held, cancelled ones included. */
  int size() {
    return size;
  }

  /** Returns the count of days, links and events visited so far. */
  long work() {
    return work;
  }

  /** The cast saturates, so days never decrease with time, even at infinity. */
  private long dayOf(double time) {
    return (long) (time * daysPerTime);
  }

  private void place(Event event) {
    long day = dayOf(event.time);
    if (day <= today) {
      due.add(event);
    } else {
      int bucket = (int) day & (days.length - 1);
      event.next = days[bucket];
      days[bucket] = event;
    }
  }

  /** Moves on to the next day that has events; after an empty year it knows which that is. */
  private void advance() {
    long earliest = Long.MAX_VALUE;
    for (int seen = 0; due.size() == 0; seen++) {
      today = seen < days.length ? today + 1 : earliest;
      earliest = Math.min(earliest, openToday());
    }
  }

  /** Moves today's events to the heap, and returns the earliest day of those left in the bucket. */
  private long openToday() {
    int bucket = (int) today & (days.length - 1);
    long earliest = Long.MAX_VALUE;
    Event later = null;
    Event event = days[bucket];
    work++;
    while (event != null) {
      Event next = event.next;
      long day = dayOf(event.time);
      if (day <= today) {
        event.next = null;
        due.add(event);
      } else {
        event.next = later;
        later = event;
        earliest = Math.min(earliest, day);
        work++;
      }
      event = next;
    }
    days[bucket] = later;
    return earliest;
  }

  private void tune() {
    double rate = usable(removals / (EVENTS_A_DAY * (now - tunedAt)));
    boolean drifted = rate > TOLERATED_DRIFT * daysPerTime || daysPerTime > TOLERATED_DRIFT * rate;
    if (drifted || days.length > LEAST_DAYS + 8L * size) {
      rebuild(rate);
    }
    tunedAt = now;
    removals = 0;
    workAtTuning = work;
  }

  /** Guesses the days per unit of time from what is pending, while there are no gaps to measure. */
  private double pendingRate() {
    double delays = 0;
    double counted = 0;
    for (Event first : days) {
      for (Event event = first; event != null; event = event.next) {
        delays += event.time - now;
        counted++;
      }
    }
    return usable(counted == 0 ? size : counted * size / (EVENTS_A_DAY * delays));
  }

  private double usable(double rate) {
    return rate > 0 && rate < Double.POSITIVE_INFINITY ? rate : daysPerTime;
  }

  private void rebuild(double rate) {
    Event all = null;
    while (due.size() > 0) {
      all = keep(due.removeAny(), all);
    }
    for (Event first : days) {
      for (Event event = first, next; event != null; event = next) {
        next = event.next;
        all = keep(event, all);
      }
    }
    work += size + days.length;
    workAtTuning += size + days.length;
    size -= cancelled;
    cancelled = 0;
    days = new Event[Math.max(LEAST_DAYS, 2 * Integer.highestOneBit(size))];
    daysPerTime = rate;
    today = dayOf(now);
    for (Event event = all, next; event != null; event = next) {
      next = event.next;
      event.next = null;
      place(event);
    }
  }

  private static @Nullable Event keep(Event event, @Nullable Event kept) {
    if (event.payload == null) {
      return kept;
    }
    event.next = kept;
    return event;
  }
}
