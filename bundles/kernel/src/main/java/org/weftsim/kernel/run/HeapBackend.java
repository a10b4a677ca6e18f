package org.weftsim.kernel.run;

import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.weftsim.engine.Unwind;
import org.weftsim.kernel.control.ModeController;
import org.weftsim.kernel.control.Step;
import org.weftsim.kernel.exec.RunSignals;
import org.weftsim.plain.HeapSimulation;
import org.weftsim.run.Outcome;
import org.weftsim.run.Program;
import org.weftsim.run.Role;
import org.weftsim.run.RunFailure;
import org.weftsim.run.Settings;
import org.weftsim.run.StateLocation;
import org.weftsim.run.Steering;
import org.weftsim.save.Committed;
import org.weftsim.save.SavePoint;
import org.weftsim.save.SavedState;
import org.weftsim.save.Saver;

/** The mode "plain": the plain engine's simulation, on the run's leading thread. */
final class HeapBackend implements Backend {
  /** The heap overflowed before the first event, so the run may as well begin again in stocks. */
  static final class Overflow extends RuntimeException {
    private static final long serialVersionUID = 1;
  }

  private final RunConfig config;
  private final RunSignals signals;
  private final ModeChoice modes;
  private final HeapLimit limit;
  private final HeapSimulation simulation;
  private final BooleanSupplier cutWanted;
  private double until;
  private long eventsBefore;
  private boolean mayBeginAgain;
  private boolean overflowed;

  HeapBackend(Program program, Settings settings, RunParts run) {
    this.config = run.config();
    this.signals = run.signals();
    this.modes = run.modes();
    this.limit = run.heapLimit();
    this.cutWanted = signals::cutWanted;
    this.simulation = new HeapSimulation(program, settings, this::poll);
  }

  void build() {
    mayBeginAgain = modes.boundsHeap() && config.swaps().isEmpty();
    until = simulation.build();
  }

  void restore(SavedState saved, double endTime) {
    until = endTime;
    eventsBefore = saved.savePoint().events();
    simulation.restore(saved);
  }

  private void poll() {
    if (modes.boundsHeap()) {
      limit.measure();
      overflowed |= mayBeginAgain ? limit.isReached() : limit.isFarExceeded();
      if (limit.isReached() && modes.mayLeaveHeap()) {
        signals.requestCut();
      }
    }
    if (overflowed || signals.failed()) {
      throw new Unwind();
    }
  }

  @Override
  public StateLocation location() {
    return StateLocation.HEAP;
  }

  @Override
  public double until() {
    return until;
  }

  @Override
  public int lps() {
    return simulation.lps();
  }

  @Override
  public int threads() {
    int workers = config.workers(lps(), config.cores());
    return config.isChecked() ? workers : Math.min(workers, config.cores());
  }

  @Override
  public List<Role> updatePlugins() {
    return List.of();
  }

  @Override
  public void prefer(Role role, String name) {
    // The heap uses no plugin, and the run remembers the choice for stocks.
  }

  @Override
  public Map<String, String> plugins() {
    return Map.of();
  }

  @Override
  public Outcome.@Nullable Reason begin(boolean starts) {
    Outcome.Reason ending = starts ? simulation.start(until) : null;
    poll();
    mayBeginAgain = false;
    return ending;
  }

  @Override
  public Cut reachCut(boolean saveDue) {
    return new Cut(simulation.nextTime(), saveDue, false);
  }

  @Override
  public Outcome.@Nullable Reason run(Step step, double horizon, ModeController controller) {
    return simulation.run(step.events(), horizon, cutWanted);
  }

  @Override
  public boolean anyRank(boolean yes) {
    return yes;
  }

  @Override
  public void save(SavePoint.Phase phase, BiConsumer<SavePoint, Saver.State> target) {
    simulation.save(until, phase, target);
  }

  @Override
  public Committed committed() {
    return simulation.committed();
  }

  @Override
  public Committed progress() {
    return simulation.committed();
  }

  @Override
  public long pendingEvents() {
    return simulation.pendingEvents();
  }

  @Override
  public long rendezvous() {
    return 0;
  }

  @Override
  public long allocatedBytes() {
    return 0;
  }

  @Override
  public double workPerEvent() {
    return 0;
  }

  @Override
  public long stateBytes() {
    return limit.stateBytes();
  }

  @Override
  public Outcome.Stats stats() {
    return Outcome.Stats.onHeap(committed().events() - eventsBefore);
  }

  @Override
  public List<Steering.Group> groups() {
    return List.of();
  }

  @Override
  public void flush() {
    simulation.flush();
  }

  @Override
  public void finish() {
    poll();
  }

  @Override
  public Map<String, Object> report(double endTime, Outcome.Reason reason) {
    return simulation.report(endTime, reason);
  }

  @Override
  public Throwable describe(Throwable thrown) {
    RunFailure described = simulation.describe(thrown);
    signals.rethrow();
    if (!overflowed && !(thrown instanceof OutOfMemoryError)) {
      return described;
    }
    if (mayBeginAgain) {
      return new Overflow();
    }
    return thrown instanceof OutOfMemoryError full
        ? OutOfMemoryMessages.onHeap(described, full)
        : OutOfMemoryMessages.beyondLimit(config.settings().memoryBytes());
  }

  @Override
  public void close() {
    simulation.close();
  }
}
