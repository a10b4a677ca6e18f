package org.weftsim.plain;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.weftsim.ccall.CallSession;
import org.weftsim.engine.TimerKey;
import org.weftsim.model.Lp;
import org.weftsim.run.EventObserver;
import org.weftsim.run.Program;
import org.weftsim.run.Settings;

/** Tells an observer what happens. It is a subclass so that other runs pay nothing for that. */
final class ObservedSimulation extends Simulation {
  private final EventObserver observer;

  private ObservedSimulation(
      Program program,
      Settings settings,
      ModelOutput output,
      CallSession natives,
      Runnable poll,
      EventObserver observer) {
    super(program, settings, output, natives, poll);
    this.observer = observer;
  }

  /** Unlike a constructor, this does not make the JVM load the class when it verifies a caller. */
  static Simulation of(
      Program program,
      Settings settings,
      ModelOutput output,
      CallSession natives,
      Runnable poll,
      EventObserver observer) {
    return new ObservedSimulation(program, settings, output, natives, poll, observer);
  }

  @Override
  void start(Lp<?> lp) {
    observer.starting(lp);
    super.start(lp);
  }

  @Override
  void deliver(Event event) {
    observer.running(
        lps().get(event.target),
        Objects.requireNonNull(event.payload),
        event.time,
        event.sender,
        event.count);
    super.deliver(event);
    if (observer.hasEnough()) {
      stop();
    }
  }

  @Override
  Event schedule(int from, int to, double delay, @Nullable Object content) {
    Event event = super.schedule(from, to, delay, content);
    observer.sent(from, to, event.count, delay, Objects.requireNonNull(content));
    return event;
  }

  @Override
  public long countDraw(int lp) {
    observer.changed(lp);
    return super.countDraw(lp);
  }

  @Override
  public void cancel(@Nullable TimerKey timer) {
    super.cancel(timer);
    if (timer != null) {
      observer.changed(timer.lp());
    }
  }
}
