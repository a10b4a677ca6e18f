package org.weftsim.kernel.event;

import java.util.function.IntPredicate;
import jdk.internal.vm.annotation.Contended;
import org.weftsim.jit.DontInline;
import org.weftsim.kernel.plugin.Provider;
import org.weftsim.memory.Heap;
import org.weftsim.memory.JavaGarbage;
import org.weftsim.memory.Pool;
import org.weftsim.memory.Stock;
import org.weftsim.spi.Events;
import org.weftsim.spi.Schedule;

/** One worker's events that have yet to run: the scheduler's agenda, less what has become void. */
@Contended
public final class PendingEvents {
  private static final int FEW_DEAD = 1024;

  /**
   * About what the Java heap takes for an event: its entries in the agenda and the index of timers,
   * and the copies of those while they grow or move.
   */
  private static final long JAVA_BYTES = 96;

  private static final int COUNTED_AT_ONCE = 1024;

  private final Heap heap;
  private final Stock view;
  private final Pool pool;
  private final TimerIndex timers;

  @SuppressWarnings("NullAway.Init") // The run gives it one before the first event.
  private CheckedAgenda agenda;

  /** Where void events go: the pool of the thread that works on the set. */
  private Pool graveyard;

  private int dead;

  /** The events for which the Java heap's records count against the memory limit. */
  private int counted;

  /** Creates an empty set with no agenda yet. */
  public PendingEvents(Heap heap, Stock view) {
    this.heap = heap;
    this.view = view;
    this.pool = view.pool();
    this.graveyard = pool;
    this.timers = new TimerIndex(pool);
  }

  /** Says whose pool takes the void events, while other workers may use this set. */
  @SuppressWarnings("ReferenceEquality") // Storing it anew would cost the JVM's write barrier.
  public void freeInto(Pool callers) {
    if (graveyard != callers) {
      graveyard = callers;
    }
  }

  /** Adds an event that is new, or has been undone. */
  public void add(int event, long slot) {
    if (Slot.has(slot, Slot.TIMER) && !Slot.has(slot, Slot.CANCELLED | Slot.DEAD)) {
      timers.add(event);
    }
    addArrival(event, Slot.time(slot));
  }

  /** Gives a {@link PackedEvent} a slot from the pool, adds it, and returns the slot. */
  public long addCopy(long packed) {
    long slot = PackedEvent.toSlot(pool, packed, false);
    add(pool.numberOf(slot), slot);
    return slot;
  }

  /** Adds an event that is no timer, without reading its slot: that is in another core's cache. */
  public void addArrival(int event, double time) {
    if (agenda.size() >= counted) {
      count(agenda.size() + 1 + COUNTED_AT_ONCE);
    }
    agenda.add(event, time);
  }

  @DontInline
  private void count(int events) {
    heap.countJavaBytes(JAVA_BYTES * (events - counted));
    counted = events;
    JavaGarbage.limit();
  }

  /** Gives back the room of the events that have gone. An agenda does so in {@link #removeIf}. */
  public void shrink() {
    timers.shrink();
    count(agenda.size());
  }

  /** Returns the event with the lowest key, or {@link Events#NONE}. */
  public int earliest() {
    while (true) {
      int event = agenda.earliest();
      if (event == Events.NONE || !Slot.has(pool.addressOf(event), Slot.DEAD)) {
        return event;
      }
      removeEarliest();
      bury(pool.addressOf(event));
    }
  }

  /**
   * At a cut, where every cancelling is final: returns the earliest event that will run, or none.
   */
  public int earliestUncancelled() {
    int event = earliest();
    while (event != Events.NONE && Slot.has(pool.addressOf(event), Slot.CANCELLED)) {
      annihilate(event);
      event = earliest();
    }
    return event;
  }

  /** Returns the time of the {@link #earliest} event, or infinity. */
  public double earliestTime() {
    int event = earliest();
    return event == Events.NONE ? Double.POSITIVE_INFINITY : Slot.time(pool.addressOf(event));
  }

  /** At a cut: removes and claims the earliest event that will run, if it is before a time. */
  public int takeBefore(double horizon) {
    int event = agenda.earliest();
    long slot = pool.addressOf(event);
    if (event == Events.NONE || Slot.has(slot, Slot.TIMER | Slot.CANCELLED | Slot.DEAD)) {
      return takeUnusualBefore(horizon);
    }
    if (Slot.time(slot) >= horizon) {
      return Events.NONE;
    }
    removeEarliest();
    return event;
  }

  private int takeUnusualBefore(double horizon) {
    int event = earliestUncancelled();
    long slot = pool.addressOf(event);
    if (event == Events.NONE || Slot.time(slot) >= horizon) {
      return Events.NONE;
    }
    removeEarliest();
    claim(event, slot);
    return event;
  }

  /** Removes the event that {@link #earliest} has just returned. Call {@link #claim} next. */
  public void removeEarliest() {
    agenda.removeEarliest();
  }

  /**
   * Removes and returns the scheduler's choice, or {@link Events#NONE}. Call {@link #claim} next.
   */
  public int next(double horizon) {
    while (true) {
      int event = agenda.next(horizon);
      if (event == Events.NONE || !Slot.has(pool.addressOf(event), Slot.DEAD)) {
        return event;
      }
      bury(pool.addressOf(event));
    }
  }

  /** Puts an event that has been removed beyond the reach of {@code cancel}. */
  public void claim(int event, long slot) {
    if (Slot.has(slot, Slot.TIMER)) {
      timers.remove(event);
    }
  }

  /**
   * Cancels the timer that an LP set with a send count; returns it, or none if it is not pending.
   */
  public int cancel(int lp, long count) {
    int timer = timers.find(lp, count);
    if (timer != Events.NONE) {
      timers.remove(timer);
      Slot.set(pool.addressOf(timer), Slot.CANCELLED);
    }
    return timer;
  }

  /** At a cut: cancels the timer that an LP set with a send count for good, if it is pending. */
  public void cancelForGood(int lp, long count) {
    int timer = timers.find(lp, count);
    if (timer != Events.NONE) {
      annihilate(timer);
      purgeIfCluttered();
    }
  }

  /** Returns the timer that an LP set with a send count, or none if it is not pending. */
  public int timer(int lp, long count) {
    return timers.find(lp, count);
  }

  /** Takes back the cancelling of a timer that is pending. */
  public void uncancel(int timer) {
    Slot.clear(pool.addressOf(timer), Slot.CANCELLED);
    timers.add(timer);
  }

  /** Makes a pending event void. */
  public void annihilate(int event) {
    long slot = pool.addressOf(event);
    claim(event, slot);
    Slot.set(slot, Slot.DEAD);
    dead++;
  }

  /** Frees the void events if they outnumber the rest, as far-off timeouts soon would. */
  public void purgeIfCluttered() {
    if (dead > FEW_DEAD && dead > agenda.size() / 2) {
      removeIf(event -> false);
    }
  }

  /** Frees the void events, shows each other to the test, and removes those that pass it. */
  public void removeIf(IntPredicate test) {
    IntPredicate sieve =
        event -> {
          long slot = pool.addressOf(event);
          if (Slot.has(slot, Slot.DEAD)) {
            bury(slot);
          } else if (test.test(event)) {
            claim(event, slot);
          } else {
            return false;
          }
          return true;
        };
    agenda.removeIf(sieve);
  }

  /** Goes on with another scheduler's agenda. The set must be empty. */
  public void moveTo(Provider plugin, Schedule schedule, int worker) {
    agenda = new CheckedAgenda(view, plugin, schedule, worker);
    shrink();
  }

  /** At a cut: fails if the scheduler has kept back an event that should have run by now. */
  public void verifyOrder() {
    agenda.verifyOrder();
  }

  /** Puts the events out of the scheduler's reach, at the end of a run. */
  public void close() {
    if (agenda != null) {
      agenda.close();
    }
  }

  /** Returns the number of events that are not void. */
  public int live() {
    return agenda == null ? 0 : agenda.size() - dead;
  }

  /** Starts a batch, and returns the most events that it may have. */
  public int beginBatch() {
    return agenda.beginBatch();
  }

  public void endBatch() {
    agenda.endBatch();
  }

  /** Tells the scheduler of a rollback. */
  public void undone(int events) {
    agenda.undone(events);
  }

  /** Tells the scheduler how long heavy events take. */
  public void heavy(long nanosPerEvent) {
    agenda.heavy(nanosPerEvent);
  }

  private void bury(long slot) {
    dead--;
    Slot.free(graveyard, slot);
  }
}
