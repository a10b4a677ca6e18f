package org.weftsim.kernel.cut;

import java.util.List;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import org.weftsim.kernel.event.Post;
import org.weftsim.kernel.host.Stage;
import org.weftsim.kernel.share.Surveyor;
import org.weftsim.kernel.worker.Commons;
import org.weftsim.kernel.worker.Placement;
import org.weftsim.kernel.worker.SharedGlobals;
import org.weftsim.kernel.worker.Worker;
import org.weftsim.memory.Rows;
import org.weftsim.spi.Clock;
import org.weftsim.spi.Key;
import org.weftsim.spi.Simulation;

/** The workers of a run. Its methods are for the leading thread, while no other steps a worker. */
public final class Team implements Simulation {
  private final Stage stage;
  private final Clock clock;
  private final Elsewhere elsewhere;
  private final Placement placement;
  private final Surveyor surveyor;
  private final SharedGlobals globals;
  private final List<Worker> workers;
  private boolean gathered;

  /** Creates the workers for the LPs that have been built. */
  public Team(Stage stage, int size, Clock clock, boolean audited) {
    this(stage, size, clock, audited, Elsewhere.NOWHERE);
  }

  /** Creates the workers of one rank. */
  public Team(Stage stage, int size, Clock clock, boolean audited, Elsewhere elsewhere) {
    Commons commons = Commons.of(stage, size, clock, audited);
    List<Post> posts = Post.connect(elsewhere.exists() ? size + 1 : size);
    elsewhere.connect(commons, posts.getLast());
    this.elsewhere = elsewhere;
    this.stage = stage;
    this.clock = clock;
    this.placement = commons.placement();
    this.surveyor = commons.surveyor();
    this.globals = commons.globals();
    this.workers =
        IntStream.range(0, size).mapToObj(id -> new Worker(id, commons, posts.get(id))).toList();
  }

  @Override
  public int lps() {
    return stage.heap().lps();
  }

  @Override
  public int workers() {
    return workers.size();
  }

  @Override
  public long nanoTime() {
    return clock.nanoTime();
  }

  @Override
  public double timeElsewhere() {
    return elsewhere.clock();
  }

  public Elsewhere elsewhere() {
    return elsewhere;
  }

  /** Returns whether another rank has an LP. No worker may be asked about it then. */
  public boolean isAway(int lp) {
    return elsewhere.exists() && Rows.isAway(workers.getFirst().view().row(lp));
  }

  public SharedGlobals globals() {
    return globals;
  }

  public List<Worker> members() {
    return workers;
  }

  /** Adds up something over the workers. Any thread may do so with their tallies. */
  public long sum(ToLongFunction<Worker> figure) {
    long sum = 0;
    for (Worker worker : workers) {
      sum += figure.applyAsLong(worker);
    }
    return sum;
  }

  /** Returns the number of events that have run and have not been undone. */
  public long standing() {
    return sum(worker -> worker.tally().standing());
  }

  /** Returns how often an event has met another LP. */
  public long meetings() {
    return sum(worker -> worker.meetings().total());
  }

  /** Adds up something over the workers of every rank. That is collective. */
  public long total(ToLongFunction<Worker> figure) {
    return elsewhere.sum(sum(figure));
  }

  /** Returns the time of the latest committed event. Any thread may ask. */
  public double lastTime() {
    double last = 0;
    for (Worker worker : workers) {
      last = Math.max(last, worker.tally().lastTime());
    }
    return last;
  }

  /**
   * Makes the cut: commits all that precedes the earliest pending event, and undoes all the rest.
   * Then the simulation is only stocks and pending events.
   */
  public void settle() {
    workers.forEach(Worker::undoSuspended);
    quiesce();
    Key cut = Key.LAST;
    for (Worker worker : workers) {
      cut = cut.min(worker.earliestKey());
    }
    cut = elsewhere.least(cut);
    for (Worker worker : workers) {
      worker.commitBelow(cut);
      worker.undoAll();
    }
    quiesce();
    globals.endPhase();
    workers.forEach(Worker::endPhase);
    stage.transcript().drain();
  }

  private void quiesce() {
    boolean traffic = true;
    while (traffic) {
      traffic = false;
      for (Worker worker : workers) {
        traffic |= worker.exchange();
      }
      traffic = traffic || elsewhere.exchange();
    }
  }

  /** Frees every log. A cut leaves them in place, since most cuts touch only one LP. */
  void forgetAll() {
    for (int lp = 0; lp < lps(); lp++) {
      if (!isAway(lp)) {
        workerOf(lp).forget(lp);
      }
    }
  }

  void forgetGroupsAndLogs() {
    workers.forEach(Worker::dissolveGroups);
    forgetAll();
  }

  public int workerNumber(int lp) {
    return placement.workerOf(lp);
  }

  /** Returns the number of events that have yet to run. */
  public long pendingEvents() {
    return sum(worker -> worker.pending().live());
  }

  Worker workerOf(int lp) {
    return workers.get(placement.workerOf(lp));
  }

  /** Returns the number of workers that LPs are placed on: all of them, or just the first. */
  int inUse() {
    return gathered ? 1 : workers.size();
  }

  void setGathered(boolean now) {
    gathered = now;
  }

  Surveyor surveyor() {
    return surveyor;
  }

  public Placement placement() {
    return placement;
  }

  public Stage stage() {
    return stage;
  }
}
