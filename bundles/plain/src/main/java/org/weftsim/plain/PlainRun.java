package org.weftsim.plain;

import org.jspecify.annotations.Nullable;
import org.weftsim.ccall.CallSession;
import org.weftsim.engine.Misuse;
import org.weftsim.engine.ModelFailures;
import org.weftsim.engine.Outcome;
import org.weftsim.engine.Program;
import org.weftsim.engine.ResultSheet;
import org.weftsim.engine.Run;
import org.weftsim.engine.RunFailure;
import org.weftsim.engine.Settings;
import org.weftsim.engine.SimulationThread;
import org.weftsim.engine.Trace;
import org.weftsim.engine.Unwind;
import org.weftsim.model.Model;
import org.weftsim.save.SaveFile;
import org.weftsim.save.Saver;

/** One run: takes the model through build, its events and report, on a thread of its own. */
final class PlainRun implements Run {
  private static final long PUBLISH_NANOS = 20_000_000;
  private static final long WAIT_MILLIS = 2_000;
  private static final int RESERVE_BYTES = 4 << 20;

  private final Program program;
  private final Settings settings;
  private final ModelOutput output;
  private final Simulation simulation;
  private final SimulationThread thread;

  private String phase = "a static initializer or its constructor";
  private double until = Double.NaN;
  private long publishedAt = System.nanoTime();

  /** Given up when the heap is full, so that there is room to say so. */
  @SuppressWarnings("unused")
  private byte @Nullable [] reserve = new byte[RESERVE_BYTES];

  private volatile Progress progress = new Progress(0, Double.NaN, 0);
  private volatile boolean interrupted;
  private volatile @Nullable Outcome outcome;
  private volatile @Nullable RunFailure failure;

  PlainRun(Program program, Settings settings) {
    this.program = program;
    this.settings = settings;
    this.output = new ModelOutput(settings.out(), settings.err());
    this.simulation =
        new Simulation(program, settings.seed(), output, CallSession.open(settings), this::poll);
    this.thread = new SimulationThread("weft-plain", SimulationThread.STACK_BYTES, this::run);
  }

  void start() {
    thread.host(simulation);
    thread.start();
  }

  @Override
  public Progress progress() {
    return progress;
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
      reserve = null;
      failure = describe(thrown);
    } finally {
      simulation.natives().close();
      output.flush();
    }
  }

  private Outcome simulate() {
    SaveFile resumed = settings.attachment(SaveFile.class).orElse(null);
    Model model = resumed == null ? build() : restore(resumed);
    settings.attachment(Trace.class).ifPresent(simulation::traceTo);
    Saver saver = settings.attachment(Saver.class).orElse(null);
    if (saver != null) {
      simulation.keepWith(new PlainKeeper(saver, program, model, output, until));
    }
    publish();

    output.buffer(true);
    long began = System.nanoTime();
    Outcome.Reason reason = simulation.runUntil(until);
    double seconds = (System.nanoTime() - began) / 1e9;
    output.buffer(false);
    publish();

    phase = "report()";
    ResultSheet results = new ResultSheet();
    model.report(results);
    publish();
    return new Outcome(
        simulation.events(),
        simulation.digest(),
        simulation.now(),
        reason,
        results.values(),
        seconds,
        Outcome.Stats.SEQUENTIAL);
  }

  private Model build() {
    Model model = program.instantiate(settings.parameters());
    phase = "build()";
    model.build();
    simulation.endBuild();
    phase = "until()";
    until = endTime(model);
    return model;
  }

  private Model restore(SaveFile save) {
    double end = save.milestone().endTime(settings.until());
    phase = "a static initializer";
    Model model = PlainKeeper.restore(save, program, simulation);
    simulation.endBuild();
    until = end;
    return model;
  }

  /** Adding zero turns a negative zero into the ordinary one. */
  private double endTime(Model model) {
    if (settings.until().isPresent()) {
      return settings.until().getAsDouble() + 0.0;
    }
    double own = model.until();
    if (!(own >= 0)) {
      throw Misuse.badUntil(own);
    }
    return own + 0.0;
  }

  private void poll() {
    if (interrupted) {
      throw new Unwind();
    } else if (System.nanoTime() - publishedAt > PUBLISH_NANOS) {
      publish();
    }
  }

  private void publish() {
    publishedAt = System.nanoTime();
    progress = new Progress(simulation.now(), until, simulation.events());
    output.flush();
    if (output.failure() != null) {
      throw new Unwind();
    }
  }

  private RunFailure describe(Throwable thrown) {
    RunFailure lostOutput = output.failure();
    if (interrupted) {
      return interruption();
    } else if (lostOutput != null) {
      return lostOutput;
    }
    RunFailure described =
        simulation.inEvent()
            ? simulation.failure(thrown)
            : ModelFailures.outsideEvents(program, phase, thrown);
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
