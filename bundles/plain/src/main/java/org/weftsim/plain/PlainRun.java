package org.weftsim.plain;

import org.jspecify.annotations.Nullable;
import org.weftsim.engine.SimulationThread;
import org.weftsim.engine.Unwind;
import org.weftsim.run.Outcome;
import org.weftsim.run.Program;
import org.weftsim.run.Run;
import org.weftsim.run.RunFailure;
import org.weftsim.run.Settings;
import org.weftsim.save.Committed;
import org.weftsim.save.SaveFile;
import org.weftsim.save.SavePoint;
import org.weftsim.save.Saver;

/** One run: takes the model through build, its events and report, on a thread of its own. */
final class PlainRun implements Run {

  private static final long WAIT_MILLIS = 2_000;

  private final Settings settings;
  private final HeapSimulation simulation;
  private final SimulationThread thread;
  private volatile double until = Double.NaN;
  private volatile boolean interrupted;
  private volatile @Nullable Outcome outcome;
  private volatile @Nullable RunFailure failure;

  PlainRun(Program program, Settings settings) {
    this.settings = settings;
    this.simulation = new HeapSimulation(program, settings, this::poll);
    this.thread = new SimulationThread("weft-plain", SimulationThread.STACK_BYTES, this::run);
  }

  void start() {

    thread.start();
  }

  @Override
  public Progress progress() {
    Committed past = simulation.committed();
    return new Progress(past.time(), until, past.events());
  }

  @Override
  public void interrupt() {
    interrupted = true;
    thread.interrupt();
  }

  @Override
  public Outcome await() {
    join();
    Outcome result = outcome;
    if (result != null) {
      return result;
    }
    RunFailure cause = failure;
    if (cause != null) {
      throw cause;
    }
    throw interrupted ? interruption() : outOfHeap();
  }

  /** Gives up on an interrupted thread that is stuck in the JDK, as in a read by build. */
  private void join() {
    boolean callerInterrupted = false;
    for (boolean last = false; thread.isAlive() && !last; ) {
      last = interrupted;
      try {
        thread.join(WAIT_MILLIS);
      } catch (InterruptedException e) {
        callerInterrupted = true;
        interrupt();
      }
    }
    if (callerInterrupted) {
      Thread.currentThread().interrupt();
    }
  }

  private void run() {
    try {
      outcome = simulate();
    } catch (Throwable thrown) {

      failure = describe(thrown);
    } finally {
      simulation.close();
    }
  }

  private Outcome simulate() {
    SaveFile resumed = settings.attachment(SaveFile.class).orElse(null);
    double end = resumed == null ? simulation.build() : restore(resumed);
    SavePoint.Phase phase = resumed == null ? SavePoint.Phase.BUILT : resumed.savePoint().phase();
    Saver saver = settings.attachment(Saver.class).orElse(null);
    if (saver != null) {
      // This engine asks after each event, so nothing has to wake it.
      saver.open(() -> {});
    }
    until = end;
    long eventsBefore = simulation.committed().events();
    long began = System.nanoTime();
    Outcome.Reason reason = phase == SavePoint.Phase.BUILT ? simulation.start(end) : phase.ending();
    while (reason == null) {
      reason = advance(end, saver);
    }
    if (saver != null) {
      simulation.save(end, SavePoint.Phase.after(reason, end), saver::saveAtEnd);
    }
    double seconds = (System.nanoTime() - began) / 1e9;
    Committed past = simulation.committed();
    double time = reason == Outcome.Reason.UNTIL ? end : past.time();
    return new Outcome(
        past.events(),
        past.digest(),
        time,
        end,
        reason,
        simulation.report(time, reason),
        seconds,
        Outcome.Stats.onHeap(past.events() - eventsBefore));
  }

  private double restore(SaveFile save) {
    double end = save.savePoint().endTime(settings.until());
    simulation.restore(save);
    return end;
  }

  /** Runs events until a save is due, and returns the ending if it has come. */
  private Outcome.@Nullable Reason advance(double end, @Nullable Saver saver) {
    if (saver != null && saver.isDue()) {
      simulation.save(end, SavePoint.Phase.RUNNING, saver::saveOnTheWay);
    }
    Outcome.Reason reason =
        simulation.run(Long.MAX_VALUE, end, saver == null ? () -> false : saver::isDue);
    return reason != null ? reason : Outcome.Reason.before(simulation.nextTime(), end);
  }

  private void poll() {
    if (interrupted) {
      throw new Unwind();
    }
  }

  private RunFailure describe(Throwable thrown) {
    if (interrupted) {
      return interruption();
    }
    RunFailure described = simulation.describe(thrown);
    return thrown instanceof OutOfMemoryError
        ? new RunFailure(
            described.kind(), described.getMessage() + "\n" + outOfHeap().getMessage(), thrown)
        : described;
  }

  private static RunFailure interruption() {
    return new RunFailure(RunFailure.Kind.INTERRUPTED, "the run was interrupted");
  }

  private static RunFailure outOfHeap() {
    return new RunFailure(
        RunFailure.Kind.RESOURCE,
        "--plain keeps state and events on the Java heap, and they do not fit in its "
            + (Runtime.getRuntime().maxMemory() >> 20)
            + " MB; make the model smaller, or run it without --plain");
  }
}
