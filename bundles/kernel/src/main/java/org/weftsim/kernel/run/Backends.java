package org.weftsim.kernel.run;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.weftsim.memory.OutOfRoom;
import org.weftsim.memory.WovenProgram;
import org.weftsim.run.Outcome;
import org.weftsim.run.Program;
import org.weftsim.run.Run;
import org.weftsim.run.RunFailure;
import org.weftsim.run.Settings;
import org.weftsim.run.StateLocation;
import org.weftsim.run.TableFeed;
import org.weftsim.save.Committed;
import org.weftsim.save.MemorySave;
import org.weftsim.save.SaveFile;
import org.weftsim.save.SavePoint;
import org.weftsim.save.SavedState;

/**
 * Holds a run's state in one {@link Backend} at a time. A hand-over to the other is a save to
 * memory, and a resume with fresh classes.
 */
final class Backends implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Backends.class);

  private final RunParts run;
  private final RepeatFilter out;
  private final RepeatFilter err;
  private final Settings settings;

  /** Null before the model is built, and during a hand-over. */
  private volatile @Nullable Backend current;

  /** What had committed when the state last left a backend. */
  private volatile Run.Progress left = new Run.Progress(0, Double.NaN, 0);

  private Outcome.Stats earlier = Outcome.Stats.onHeap(0);
  private long handOvers;

  Backends(RunParts run) {
    Settings given = run.config().settings();
    this.run = run;
    this.out = new RepeatFilter(given.out());
    this.err = new RepeatFilter(given.err());
    this.settings = given.printingTo(out, err);
  }

  Backend current() {
    return Objects.requireNonNull(current);
  }

  boolean isOpen() {
    return current != null;
  }

  /** Builds the model, or loads the save that the run resumes. */
  void open(Program program) {
    SaveFile resumed = settings.attachment(SaveFile.class).orElse(null);
    current =
        load(
            program,
            resumed,
            () -> Objects.requireNonNull(resumed).savePoint().endTime(settings.until()));
  }

  /** Forgets a model that has run no event. What it has printed is not printed again. */
  void discard() {
    close();
    out.rewind();
    err.rewind();
    settings.attachment(TableFeed.class).ifPresent(TableFeed::rewind);
  }

  private Backend load(Program program, @Nullable SavedState saved, DoubleSupplier until) {
    if (program instanceof WovenProgram woven) {
      StockState state = new StockState(woven, settings, run);
      try {
        return new StockBackend(
            state, saved == null ? state.build() : state.restore(saved, until), run);
      } catch (RuntimeException | Error e) {
        try (state) {
          throw unchecked(state.describe(e, 0));
        }
      }
    }
    HeapBackend backend = new HeapBackend(program, settings, run);
    try {
      if (saved == null) {
        backend.build();
      } else {
        backend.restore(saved, until.getAsDouble());
      }
      return backend;
    } catch (Throwable thrown) {
      try (backend) {
        throw unchecked(backend.describe(thrown));
      }
    }
  }

  /** Throws an error, and returns anything else for the caller to throw. */
  static RuntimeException unchecked(Throwable thrown) {
    if (thrown instanceof Error error) {
      throw error;
    }
    return thrown instanceof RuntimeException unchecked
        ? unchecked
        : new IllegalStateException(thrown);
  }

  /**
   * Moves the state to the other place, at a cut, and returns whether it has. If not, it is where
   * it was, though perhaps in a new backend. That has yet to {@link Backend#begin}.
   *
   * @param optional whether a state that does not fit in stocks may stay on the heap
   */
  boolean handOver(StateLocation to, SavePoint.Phase phase, boolean optional) {
    StateLocation from = current().location();
    double until = current().until();
    try (MemorySave saved = capture(phase)) {
      if (saved == null) {
        return false;
      }
      current().finish();
      run.timeline().leaveStocks();
      earlier = stats();
      close();
      try {
        resume(to, saved, until);
        handOvers++;
        return true;
      } catch (RunFailure | OutOfRoom | OutOfMemoryError | StackOverflowError e) {
        run.signals().rethrow();
        if (to == StateLocation.STOCKS && !optional) {
          throw e;
        }
        LOG.debug("the state does not fit in its new place", e);
        resume(from, saved, until);
        return false;
      }
    }
  }

  private @Nullable MemorySave capture(SavePoint.Phase phase) {
    List<MemorySave> saved = new ArrayList<>();
    try {
      current().save(phase, (point, state) -> saved.add(new MemorySave(point, state)));
      return saved.getFirst();
    } catch (IllegalArgumentException | OutOfMemoryError | StackOverflowError e) {
      // On the heap, a collection may have come to hold what no state can.
      LOG.debug("the state cannot be copied", e);
      return null;
    }
  }

  private void resume(StateLocation place, SavedState saved, double until) {
    out.mute(true);
    err.mute(true);
    try {
      current = load(run.config().source().load(place), saved, () -> until);
    } finally {
      out.mute(false);
      err.mute(false);
    }
  }

  long handOvers() {
    return handOvers;
  }

  /** Returns what has happened in every backend so far. On ranks that is collective. */
  Outcome.Stats stats() {
    return earlier.plus(current().stats());
  }

  /** Returns a recent view of the committed progress, to any thread. */
  Run.Progress progress() {
    Backend backend = current;
    if (backend == null) {
      return left;
    }
    Committed past = backend.progress();
    return new Run.Progress(past.time(), backend.until(), past.events());
  }

  /**
   * Returns a {@link RunFailure} for what the model or its memory has caused, and else the same.
   */
  Throwable describe(Throwable thrown) {
    Backend backend = current;
    return backend == null ? thrown : backend.describe(thrown);
  }

  @Override
  public void close() {
    Backend backend = current;
    if (backend != null) {
      left = progress();
      current = null;
      backend.close();
    }
  }
}
