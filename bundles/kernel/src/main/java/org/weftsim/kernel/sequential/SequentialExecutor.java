package org.weftsim.kernel.sequential;

import org.jspecify.annotations.Nullable;
import org.weftsim.jit.DontInline;
import org.weftsim.kernel.cut.GarbageCollector;
import org.weftsim.kernel.cut.Worker;
import org.weftsim.kernel.cut.Workers;
import org.weftsim.kernel.event.PendingEvents;
import org.weftsim.kernel.event.Slot;
import org.weftsim.kernel.exec.Effects;
import org.weftsim.kernel.exec.EventRunner;
import org.weftsim.kernel.exec.OrderedOutput;
import org.weftsim.kernel.exec.RunSignals;
import org.weftsim.memory.JavaGarbage;
import org.weftsim.run.Outcome;
import org.weftsim.spi.Events;
import org.weftsim.spi.Key;

/**
 * Runs this rank's events at a cut: one by one in key order, with no log and no history. Every
 * {@code start} runs here, and so does every event that ends a run in stocks.
 */
public final class SequentialExecutor implements InOrder {
  private static final int EVENTS_PER_FLUSH = 1 << 10;

  private static final int WORK_SAMPLES = 16;

  private final Workers workers;
  private final Worker[] byId;
  private final CommittedPeers[] peers;
  private final EarliestEvent earliest;
  private final FinalEffects sink;
  private final GarbageCollector collector;
  private final RunSignals signals;
  private final double until;

  private long events;
  private double work;
  private long samples;

  /** Creates the executor of a run that ends before a time. */
  public SequentialExecutor(Workers workers, GarbageCollector collector, double until) {
    this.workers = workers;
    this.byId = workers.all().toArray(Worker[]::new);
    this.earliest = new EarliestEvent(byId);
    this.sink = new FinalEffects(workers, earliest);
    this.collector = collector;
    this.signals = workers.context().signals();
    this.until = until;
    this.peers = new CommittedPeers[byId.length];
    for (int id = 0; id < byId.length; id++) {
      peers[id] = new CommittedPeers(workers, byId[id]);
      byId[id].runner().boundary().commitWith(peers[id]);
    }
  }

  public FinalEffects effects() {
    return sink;
  }

  /** Returns the number of events that have run here. */
  public long events() {
    return events;
  }

  /** Returns the mean loop turns and calls of some recent events. */
  public double workPerEvent() {
    return work;
  }

  @Override
  public Outcome.@Nullable Reason start() {
    if (until <= 0 && workers.lps() > 0) {
      return Outcome.Reason.UNTIL;
    }
    for (int lp = 0; lp < workers.lps(); lp++) {
      Outcome.Reason ending = start(lp);
      if (ending != null) {
        return ending;
      }
      signals.rethrow();
    }
    return null;
  }

  /** Runs one LP's {@code start}, and returns the ending, if that was it. */
  public Outcome.@Nullable Reason start(int lp) {
    Worker worker = workers.workerOf(lp);
    sink.review();
    sink.from(worker.id(), 0);
    worker.runner().enter();
    return execute(worker, peers[worker.id()], lp, 0);
  }

  @Override
  public Key nextKey() {
    return findEarliest() == null ? Key.LAST : Slot.key(earliest.slot());
  }

  /** Returns the time of the next event, or infinity. */
  public double nextTime() {
    return findEarliest() == null ? Double.POSITIVE_INFINITY : Slot.time(earliest.slot());
  }

  @Override
  public Outcome.@Nullable Reason run(long most, double horizon) {
    OrderedOutput output = workers.context().output();
    long before = events;
    long refuelled = workRefuelled();
    try {
      for (long left = most; left > 0; left -= EVENTS_PER_FLUSH) {
        int slice = (int) Math.min(left, EVENTS_PER_FLUSH);
        Outcome.Reason ending =
            sink.review() ? runAlone(slice, horizon) : runMerged(slice, horizon);
        if (ending != null || signals.cutWanted() || nextTime() >= horizon) {
          return ending;
        }
        output.flush();
        JavaGarbage.limit();
      }
      return null;
    } finally {
      peers[0].endSampling();
      long beyondFuel = (workRefuelled() - refuelled) / Math.max(1, events - before);
      work += (EventRunner.fuelUsed() + beyondFuel - work) / Math.min(++samples, WORK_SAMPLES);
      output.flush();
    }
  }

  private long workRefuelled() {
    return workers.sum(worker -> worker.runner().workRefuelled());
  }

  /** Does what {@link #runMerged} does, with no search for each event's worker. */
  @DontInline
  private Outcome.@Nullable Reason runAlone(int most, double horizon) {
    Worker worker = byId[0];
    PendingEvents pending = worker.pending();
    boolean sampling = peers[0].areMany();
    worker.runner().enter();
    for (int i = 0; i < most && (i == 0 || !signals.cutWanted()); i++) {
      int event = pending.takeBefore(horizon);
      if (event == Events.NONE) {
        break;
      }
      if (sampling) {
        peers[0].sampleEvent();
      }
      Outcome.Reason ending = commit(worker, peers[0], event);
      if (ending != null) {
        return ending;
      }
    }
    return null;
  }

  private Outcome.@Nullable Reason runMerged(int most, double horizon) {
    earliest.reset(workers.inUse());
    for (int i = 0; i < most && (i == 0 || !signals.cutWanted()); i++) {
      Worker worker = earliest.find();
      int event = worker == null ? Events.NONE : worker.pending().takeBefore(horizon);
      if (worker == null || event == Events.NONE) {
        break;
      }
      earliest.changed(worker.id());
      sink.from(worker.id(), Slot.time(earliest.slot()));
      worker.runner().enter();
      Outcome.Reason ending = commit(worker, peers[worker.id()], event);
      if (ending != null) {
        return ending;
      }
    }
    return null;
  }

  private @Nullable Worker findEarliest() {
    earliest.reset(workers.inUse());
    return earliest.find();
  }

  private Outcome.@Nullable Reason commit(Worker worker, CommittedPeers itsPeers, int event) {
    long slot = worker.view().pool().addressOf(event);
    events++;
    worker.context().committed().addNext(slot);
    return execute(worker, itsPeers, Slot.target(slot), slot);
  }

  /** Runs and frees an event, or runs a {@code start} for slot zero. */
  private Outcome.@Nullable Reason execute(
      Worker worker, CommittedPeers itsPeers, int lp, long slot) {
    EventRunner runner = worker.runner();
    worker.forget(lp);
    worker.view().bind(lp);
    worker.context().garbage().collectIfDue();
    long allocated = worker.view().allocated();
    runner.commit(slot);
    itsPeers.endEvent();
    if (slot != 0) {
      Slot.free(worker.view().pool(), slot);
    }
    Effects effects = runner.effects();
    effects.applyTo(sink);
    if (effects.stops()) {
      return Outcome.Reason.STOPPED;
    }
    if (effects.flags() != 0 && sink.hasFinishedAll()) {
      return Outcome.Reason.FINISHED;
    }
    // What a start allocates says nothing of what events will.
    if (collector.isDue(worker, slot == 0 ? 0 : worker.view().allocated() - allocated)) {
      collector.reclaim(false);
    }
    return null;
  }
}
