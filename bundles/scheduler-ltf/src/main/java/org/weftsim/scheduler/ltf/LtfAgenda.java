package org.weftsim.scheduler.ltf;

import java.util.function.IntPredicate;
import org.weftsim.spi.Agenda;
import org.weftsim.spi.Events;

/** A calendar, read as far as the lead allows. */
final class LtfAgenda implements Agenda {
  private final Calendar calendar;
  private final OptimismBound lead;

  LtfAgenda(Calendar calendar, OptimismBound lead) {
    this.calendar = calendar;
    this.lead = lead;
  }

  @Override
  public void add(int event, double time) {
    calendar.add(event, time);
  }

  @Override
  public int earliest() {
    return calendar.earliest();
  }

  @Override
  public void removeEarliest() {
    calendar.removeEarliest();
  }

  @Override
  public void removeIf(IntPredicate test) {
    calendar.removeIf(test);
  }

  @Override
  public int beginBatch() {
    return lead.beginBatch();
  }

  @Override
  public int next(double horizon) {
    int event = calendar.earliest();
    double time = calendar.earliestTime();
    if (time >= horizon || !lead.admit(time)) {
      return Events.NONE;
    }
    calendar.removeEarliest();
    return event;
  }

  @Override
  public void endBatch() {
    calendar.earliest();
    lead.publish(calendar.earliestTime());
  }

  @Override
  public void undone(int events) {
    lead.undone(events);
  }

  @Override
  public void heavy(long nanosPerEvent) {
    lead.heavy(nanosPerEvent);
  }
}
