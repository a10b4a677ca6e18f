package org.weftsim.scheduler.sticky;

import org.osgi.service.component.annotations.Component;
import org.weftsim.spi.Agenda;
import org.weftsim.spi.Events;
import org.weftsim.spi.Plugin;
import org.weftsim.spi.Schedule;
import org.weftsim.spi.Scheduler;
import org.weftsim.spi.Simulation;
import org.weftsim.spi.WorkerClocks;

/**
 * Runs all of an LP's events within a window of time before it turns to the next LP. Choose it when
 * events walk much state and LPs seldom hear from each other: then most events find their state in
 * the cache, and few are undone.
 */
@Component
@Plugin(
    name = "sticky",
    help = "stays on an LP for several events; for large LPs that seldom interact")
public final class StickyScheduler implements Scheduler {
  /** Creates the plugin. */
  public StickyScheduler() {}

  @Override
  public Schedule open(Simulation simulation) {
    int share = Math.max(1, Math.ceilDiv(simulation.lps(), simulation.workers()));
    WorkerClocks clocks = new WorkerClocks(simulation);
    return new Schedule() {
      @Override
      public int workerOf(int lp) {
        return lp / share;
      }

      @Override
      public boolean allowsMoves() {
        return true;
      }

      @Override
      public Agenda agenda(int worker, Events events) {
        return new StickyAgenda(new Queues(events), new Window(clocks, worker));
      }
    };
  }
}
