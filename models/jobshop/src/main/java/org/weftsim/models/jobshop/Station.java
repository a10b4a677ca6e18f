package org.weftsim.models.jobshop;

import static org.weftsim.model.Distributions.bernoulli;
import static org.weftsim.model.Distributions.exponential;
import static org.weftsim.process.Task.hold;
import static org.weftsim.process.Task.spawn;

import org.weftsim.model.ImmutableIntArray;
import org.weftsim.model.Tally;
import org.weftsim.process.Claim;
import org.weftsim.process.Interrupted;
import org.weftsim.process.Servers;
import org.weftsim.process.Site;

/** Equal machines with one line. Each station also releases jobs, which begin there. */
final class Station extends Site {
  // The lowest number goes first.
  private static final int BREAKDOWN = 0;
  private static final int RUSH = 1;
  private static final int ORDINARY = 2;

  /** A job's next station is one of so many that follow. */
  private static final int REACH = 8;

  final Servers machines = new Servers(JobShop.machines);
  final Tally flow = new Tally();
  final Tally rushFlow = new Tally();
  long evictions;
  long breakdowns;

  @Override
  protected void start() {
    spawn(this::releaseJobs);
    for (int i = 0; i < JobShop.machines; i++) spawn(this::breakDown);
  }

  /** Does one operation. A job that loses its machine gets in line again for what is left. */
  void process(Job job) {
    double left = exponential(random(), 1);
    while (left > 0) {
      try (Claim _ = job.isRush() ? machines.preempt(RUSH) : machines.acquire(ORDINARY)) {
        left = work(left);
      }
    }
  }

  /** Returns what is left of an operation when it ends or is evicted. */
  private double work(double length) {
    double began = now();
    try {
      hold(length);
      return 0;
    } catch (Interrupted evicted) {
      evictions++;
      return length - (now() - began);
    }
  }

  private void releaseJobs() {
    double gap = JobShop.steps / (JobShop.load * JobShop.machines);
    while (true) {
      hold(exponential(random(), gap));
      spawn(new Job(newRoute(), bernoulli(random(), JobShop.rush))::run);
    }
  }

  private ImmutableIntArray newRoute() {
    int[] route = new int[JobShop.steps];
    route[0] = id();
    for (int step = 1; step < route.length; step++) {
      route[step] = (route[step - 1] + 1 + random().nextInt(REACH)) % JobShop.stations;
    }
    return ImmutableIntArray.copyOf(route);
  }

  /** A breakdown holds a machine, as the most urgent job of all. */
  private void breakDown() {
    while (true) {
      hold(exponential(random(), JobShop.uptime));
      breakdowns++;
      try (Claim _ = machines.preempt(BREAKDOWN)) {
        hold(exponential(random(), JobShop.repair));
      }
    }
  }
}
