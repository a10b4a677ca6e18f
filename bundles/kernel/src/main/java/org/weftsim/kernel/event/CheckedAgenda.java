package org.weftsim.kernel.event;

import java.util.function.IntPredicate;
import jdk.internal.vm.annotation.Contended;
import org.jspecify.annotations.Nullable;
import org.weftsim.jit.DontInline;
import org.weftsim.kernel.plugin.CallTimer;
import org.weftsim.kernel.plugin.PluginMistake;
import org.weftsim.kernel.plugin.Provider;
import org.weftsim.memory.Pool;
import org.weftsim.memory.Stock;
import org.weftsim.run.RunFailure;
import org.weftsim.spi.Agenda;
import org.weftsim.spi.Events;
import org.weftsim.spi.Schedule;
import org.weftsim.spi.Scheduler;

/**
 * The one door to a worker's agenda. It knows which events the agenda holds, so that no other
 * number is ever taken for a slot, and it puts the plugin's name on any failure.
 *
 * <p>Only a second queue could tell at once whether an event is the earliest. But an earlier one
 * has to come out some time, or is still there at the end. So the <em>floor</em> is the key that
 * the agenda last called its earliest, or that of an earlier event which it has been given since,
 * and no event may turn up below it.
 */
@Contended
final class CheckedAgenda implements Agenda {
  private final Pool pool;
  private final Provider plugin;
  private final HeldEvents held;
  private final Agenda agenda;
  private final CallTimer adding;
  private final CallTimer finding;
  private final CallTimer removing;
  private final CallTimer choosing;

  private long earliest;
  private double floorTime = Double.NEGATIVE_INFINITY;
  private long floorOrder;
  private long floorCount;

  CheckedAgenda(Stock view, Provider plugin, Schedule schedule, int worker) {
    this.pool = view.pool();
    this.plugin = plugin;
    this.held = new HeldEvents(view, worker);
    this.agenda = plugin.call(Scheduler.class, "agenda", _ -> schedule.agenda(worker, held));
    this.adding = plugin.callTimer("add", worker);
    this.finding = plugin.callTimer("earliest", worker);
    this.removing = plugin.callTimer("removeEarliest", worker);
    this.choosing = plugin.callTimer("next", worker);
  }

  int size() {
    return held.size();
  }

  @Override
  public void add(int event, double time) {
    long slot = pool.addressOf(event);
    held.add(event, slot);
    // The slot may still be in another core's cache, and the time nearly always decides.
    if (time <= floorTime && isBelowFloor(slot)) {
      setFloor(slot);
    }
    try {
      long started = adding.start();
      agenda.add(event, time);
      adding.stop(started);
    } catch (Throwable thrown) {
      throw plugin.blame("add", thrown);
    }
  }

  @Override
  public int earliest() {
    int event;
    try {
      long started = finding.start();
      event = agenda.earliest();
      finding.stop(started);
    } catch (Throwable thrown) {
      throw plugin.blame("earliest", thrown);
    }
    if (event != Events.NONE) {
      earliest = checked("earliest", event);
      setFloor(earliest);
    } else if (size() > 0) {
      throw plugin.mistake("earliest", "it returned none, so it has lost " + size() + " events");
    }
    return event;
  }

  @Override
  public void removeEarliest() {
    try {
      long started = removing.start();
      agenda.removeEarliest();
      removing.stop(started);
    } catch (Throwable thrown) {
      throw plugin.blame("removeEarliest", thrown);
    }
    held.remove(earliest);
  }

  @Override
  public int next(double horizon) {
    int event;
    try {
      long started = choosing.start();
      event = agenda.next(horizon);
      choosing.stop(started);
    } catch (Throwable thrown) {
      throw plugin.blame("next", thrown);
    }
    if (event != Events.NONE) {
      long slot = checked("next", event);
      double time = Slot.time(slot);
      if (time >= horizon) {
        throw pastHorizon(time, horizon);
      }
      held.remove(slot);
    }
    return event;
  }

  @Override
  public void removeIf(IntPredicate test) {
    int before = size();
    held.beginPass();
    Sieve sieve = new Sieve(test);
    try {
      agenda.removeIf(sieve);
    } catch (Throwable thrown) {
      throw plugin.blame("removeIf", thrown);
    } finally {
      sieve.caller = null;
    }
    if (sieve.passed != before) {
      throw plugin.mistake(
          "removeIf",
          "it showed the test %d of its %d events, and has skipped or lost the rest"
              .formatted(sieve.passed, before));
    }
  }

  @Override
  public int beginBatch() {
    int most;
    try {
      most = agenda.beginBatch();
    } catch (Throwable thrown) {
      throw plugin.blame("beginBatch", thrown);
    }
    if (most < 1) {
      throw plugin.mistake("beginBatch", "it returned " + most + ", and the least is 1");
    }
    return most;
  }

  @Override
  public void endBatch() {
    try {
      agenda.endBatch();
    } catch (Throwable thrown) {
      throw plugin.blame("endBatch", thrown);
    }
  }

  @Override
  public void undone(int events) {
    try {
      agenda.undone(events);
    } catch (Throwable thrown) {
      throw plugin.blame("undone", thrown);
    }
  }

  @Override
  public void heavy(long nanosPerEvent) {
    try {
      agenda.heavy(nanosPerEvent);
    } catch (Throwable thrown) {
      throw plugin.blame("heavy", thrown);
    }
  }

  /** Fails if the agenda still holds an event that it should have given before another. */
  void verifyOrder() {
    removeIf(_ -> false);
  }

  /** Puts the slots out of the plugin's reach, before their memory goes. */
  void close() {
    held.close();
  }

  /** Returns the slot of an event that has come out of the agenda. */
  private long checked(String call, int event) {
    if (!held.contains(event)) {
      throw notHeld(call, event);
    }
    long slot = pool.addressOf(event);
    if (isBelowFloor(slot)) {
      throw passedOver(slot);
    }
    return slot;
  }

  private boolean isBelowFloor(long slot) {
    return Slot.precedes(slot, floorTime, floorOrder, floorCount);
  }

  private void setFloor(long slot) {
    floorTime = Slot.time(slot);
    floorOrder = Slot.order(slot);
    floorCount = Slot.count(slot);
  }

  @DontInline
  private RunFailure notHeld(String call, int event) {
    return plugin.mistake(
        call,
        "it gave " + event + ", which is no event that it holds: not added, or removed since");
  }

  @DontInline
  private RunFailure passedOver(long slot) {
    return plugin.mistake(
        "earliest",
        "it passed over an event at time %s for one with a higher key%s"
            .formatted(
                Slot.time(slot),
                Slot.time(slot) == floorTime ? "; order equal times by Events.precedes" : ""));
  }

  @DontInline
  private RunFailure pastHorizon(double time, double horizon) {
    return plugin.mistake(
        "next", "it gave an event at time %s, and the horizon is %s".formatted(time, horizon));
  }

  /** The test as the plugin gets it. The kernel's own frees and moves what it is shown. */
  private final class Sieve implements IntPredicate {
    private final IntPredicate test;
    private @Nullable Thread caller = Thread.currentThread();
    private int passed;

    Sieve(IntPredicate test) {
      this.test = test;
    }

    @Override
    public boolean test(int event) {
      if (!Thread.currentThread().equals(caller)) {
        throw new PluginMistake(
            "the test of removeIf is used after that call, or by another thread");
      }
      long slot = checked("removeIf", event);
      if (held.isOfThisPass(event, slot)) {
        throw new PluginMistake("it showed the test event " + event + " twice");
      }
      // The test may free the slot, so the seal goes first.
      held.remove(slot);
      boolean goes = test.test(event);
      if (!goes) {
        held.add(event, slot);
      }
      passed++;
      return goes;
    }
  }
}
