package org.weftsim.scheduler.ltf;

import java.util.Map;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.weftsim.spi.Agenda;
import org.weftsim.spi.Events;
import org.weftsim.spi.Plugin;
import org.weftsim.spi.Schedule;
import org.weftsim.spi.Scheduler;
import org.weftsim.spi.Simulation;
import org.weftsim.spi.Tuning;
import org.weftsim.spi.WorkerClocks;

/**
 * Always runs a worker's earliest event. LPs with neighbouring ids share a worker, since models
 * tend to create those that talk together.
 */
@Component(property = "service.ranking:Integer=10")
@Plugin(
    name = "ltf",
    help = "runs each worker's earliest event first; the fewest rollbacks",
    settings = "ltf.lead=0: events that a worker may run ahead of the slowest; 0 tunes it")
public final class LtfScheduler implements Scheduler {
  private final Tuning tuning;

  /** Creates the plugin from its configuration. */
  @Activate
  public LtfScheduler(Map<String, ?> configuration) {
    this.tuning = new Tuning(configuration);
  }

  @Override
  public Schedule open(Simulation simulation) {
    int lead =
        tuning.wholeNumber(
            "ltf.lead", OptimismBound.TUNED, OptimismBound.MOST, OptimismBound.TUNED);
    WorkerClocks clocks = new WorkerClocks(simulation);
    return new Schedule() {
      @Override
      public int workerOf(int lp) {
        return (int) ((long) lp * simulation.workers() / simulation.lps());
      }

      @Override
      public boolean allowsMoves() {
        return true;
      }

      @Override
      public Agenda agenda(int worker, Events events) {
        return new LtfAgenda(new Calendar(events), new OptimismBound(clocks, worker, lead));
      }
    };
  }
}
