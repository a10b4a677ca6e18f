package org.weftsim.plain;

import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.function.BiConsumer;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.weftsim.ccall.CallSession;
import org.weftsim.engine.SimulationThread;
import org.weftsim.engine.Unwind;
import org.weftsim.model.Model;
import org.weftsim.run.EventObserver;
import org.weftsim.run.Misuse;
import org.weftsim.run.ModelFailures;
import org.weftsim.run.ModelSchema;
import org.weftsim.run.Outcome;
import org.weftsim.run.Program;
import org.weftsim.run.ResultSheet;
import org.weftsim.run.RunFailure;
import org.weftsim.run.RunName;
import org.weftsim.run.Settings;
import org.weftsim.run.Trace;
import org.weftsim.run.WaitingTasks;
import org.weftsim.save.Committed;
import org.weftsim.save.SavePoint;
import org.weftsim.save.SavedState;
import org.weftsim.save.Saver;

/**
 * A model whose state is on the Java heap, from its build to its report. One {@link
 * SimulationThread} drives it, and model code runs on that.
 */
public final class HeapSimulation implements AutoCloseable {
  private static final long FLUSH_NANOS = 20_000_000;
  private static final int RESERVE_BYTES = 4 << 20;

  private final Program program;
  private final Settings settings;
  private final Runnable poll;
  private final ModelOutput output;
  private final Simulation simulation;
  private final @Nullable EventObserver observer;
  private String phase = "a static initializer or its constructor";
  private @Nullable Model model;
  private long flushedAt = System.nanoTime();

  /** Given up when the heap is full, so that there is room to say so. */
  @SuppressWarnings("unused")
  private byte @Nullable [] reserve = new byte[RESERVE_BYTES];

  /**
   * Creates one with no model yet.
   *
   * @param poll is called many times a second, inside long events too, and may throw {@link Unwind}
   */
  public HeapSimulation(Program program, Settings settings, Runnable poll) {
    this.program = program;
    this.settings = settings;
    this.poll = poll;
    this.output = new ModelOutput(settings.out(), settings.err());
    this.observer = settings.attachment(EventObserver.class).orElse(null);
    CallSession natives = CallSession.open(settings);
    this.simulation =
        observer == null
            ? new Simulation(program, settings, output, natives, this::flushIfDue)
            : ObservedSimulation.of(program, settings, output, natives, this::flushIfDue, observer);
    settings.attachment(Trace.class).ifPresent(simulation::traceTo);
  }

  /** Builds the model, and returns the end time. */
  public double build() {
    SimulationThread.current().host(simulation);
    Model built = program.instantiate(settings.parameters());
    model = built;
    phase = "build()";
    built.build();
    simulation.endBuild();
    phase = "until()";
    double until = settings.until().orElseGet(built::until);
    if (!(until >= 0)) {
      throw Misuse.badUntil(until);
    }
    output.buffer(true);
    // Adding zero turns a negative zero into the ordinary one.
    return until + 0.0;
  }

  /** Loads a saved state, in place of building the model. */
  public void restore(SavedState saved) {
    SimulationThread.current().host(simulation);
    phase = "a static initializer";
    ModelSchema schema = program.schema();
    schema.initialize();
    saved.load(
        schema,
        image -> {
          ObjectReader reader = new ObjectReader(image, schema.loader());
          model = reader.readState();
          simulation.resume(image.savePoint());
          for (int id = 0; id < image.savePoint().lps(); id++) {
            simulation.lps().restore(reader.lp(id), image.counters(id));
          }
          image.forEachEvent((event, slot) -> simulation.restore(event, reader.read(slot)));
        });
    saved.applyChanges(program);
    simulation.endBuild();
    output.buffer(true);
  }

  /** Runs every {@code start} of a run that ends before a time; returns the ending, if it came. */
  public Outcome.@Nullable Reason start(double until) {
    return until <= 0 && lps() > 0 ? Outcome.Reason.UNTIL : simulation.start();
  }

  /**
   * Runs up to a number of events before a time: at least one, then more until a pause is wanted.
   * Returns the ending, if an event has brought it.
   */
  public Outcome.@Nullable Reason run(long most, double horizon, BooleanSupplier pauseWanted) {
    return simulation.run(most, horizon, pauseWanted);
  }

  /** Returns the time of the next event, if there is one. */
  public OptionalDouble nextTime() {
    return simulation.nextTime();
  }

  /** Returns what has run so far. Another thread gets recent figures. */
  public Committed committed() {
    return new Committed(simulation.events(), simulation.digest(), simulation.now());
  }

  public int lps() {
    return simulation.lps().size();
  }

  public long pendingEvents() {
    long[] count = {0};
    simulation.queue().forEach(_ -> count[0]++);
    return count[0];
  }

  /** Gives a target all that a save needs, between two events. */
  public void save(
      double until, SavePoint.Phase savedPhase, BiConsumer<SavePoint, Saver.State> target) {
    flush();
    target.accept(
        simulation.savePoint(until, savedPhase),
        out ->
            new ObjectWriter(program.schema(), out)
                .write(Objects.requireNonNull(model), simulation.lps(), simulation.queue()));
  }

  /** Calls the model's {@code report} for a run that has ended at a time. */
  public Map<String, Object> report(double endTime, Outcome.Reason reason) {
    if (observer != null) {
      observer.ended();
      return Map.of();
    }
    output.buffer(false);
    flush();
    simulation.endAt(endTime);
    phase = "report()";
    WaitingTasks.noteEnd(reason, lps(), simulation.lps()::get, simulation.err());
    ResultSheet results = new ResultSheet(RunName.of(settings));
    Objects.requireNonNull(model).report(results);
    flush();
    return results.values();
  }

  /** Words what one of the other methods has thrown. */
  public RunFailure describe(Throwable thrown) {
    reserve = null;
    RunFailure lostOutput = output.failure();
    if (lostOutput != null) {
      return lostOutput;
    }
    return simulation.inEvent()
        ? simulation.failure(thrown)
        : ModelFailures.outsideEvents(program, phase, thrown);
  }

  /** Passes on all that the model has printed. */
  public void flush() {
    flushedAt = System.nanoTime();
    output.flush();
    if (output.failure() != null) {
      throw new Unwind();
    }
  }

  private void flushIfDue() {
    if (System.nanoTime() - flushedAt > FLUSH_NANOS) {
      flush();
      poll.run();
    }
  }

  @Override
  public void close() {
    simulation.natives().close();
    output.flush();
  }
}
