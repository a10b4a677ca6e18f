package org.weftsim.scheduler.sticky;

import java.util.Objects;
import java.util.function.IntPredicate;
import jdk.internal.vm.annotation.Contended;
import org.jspecify.annotations.Nullable;
import org.weftsim.spi.Agenda;
import org.weftsim.spi.Events;

/** Goes on with the LP that ran last while the window allows, and else with the earliest. */
@Contended
final class StickyAgenda implements Agenda {
  /** A longer stay gains little more from the cache, and only risks more. */
  private static final int LONGEST_STAY = 32;

  private final Queues queues;
  private final Window window;
  private @Nullable Queue current;
  private int stay;

  StickyAgenda(Queues queues, Window window) {
    this.queues = queues;
    this.window = window;
  }

  @Override
  public void add(int event, double time) {
    queues.add(event, time);
  }

  @Override
  public int earliest() {
    Queue first = queues.first();
    return first == null ? Events.NONE : first.first();
  }

  @Override
  public void removeEarliest() {
    queues.take(Objects.requireNonNull(queues.first()));
  }

  @Override
  public void removeIf(IntPredicate test) {
    queues.removeIf(test);
  }

  @Override
  public int beginBatch() {
    return window.look();
  }

  @Override
  public int next(double horizon) {
    Queue first = queues.first();
    if (first == null || first.firstTime() >= horizon) {
      return Events.NONE;
    }
    double earliest = first.firstTime();
    Queue queue = current;
    if (queue == null
        || queue.isEmpty()
        || ++stay >= LONGEST_STAY
        || queue.firstTime() >= horizon
        || !window.admits(queue.firstTime(), earliest)) {
      if (!window.isSlowest(earliest) && !window.admits(earliest, earliest)) {
        return Events.NONE;
      }
      queue = first;
      current = first;
      stay = 0;
    }
    window.ran();
    return queues.take(queue);
  }

  @Override
  public void endBatch() {
    Queue first = queues.first();
    window.publish(first == null ? Double.POSITIVE_INFINITY : first.firstTime());
  }

  @Override
  public void undone(int events) {
    window.undone(events);
  }
}
