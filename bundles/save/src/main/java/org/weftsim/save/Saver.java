package org.weftsim.save;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.ObjLongConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.weftsim.engine.Form;
import org.weftsim.run.MathBits;
import org.weftsim.run.RunFailure;
import org.weftsim.run.TableSink;

/**
 * Asks a run to save itself, as an attachment of its settings: at its end, every so often, and when
 * it is told to stop. A save that fails leaves the previous one, and does not end the run.
 */
public final class Saver {
  /** An engine's memory at a cut. */
  public interface State {
    /** Writes every value and pending event, and returns the types that their words name. */
    List<Form> writeTo(SaveWriter out);
  }

  /** How a save went. */
  public record Attempt(
      SavePoint savePoint, boolean isAtEnd, Duration took, Optional<IOException> failure) {}

  private final Path file;
  private final SavedModel model;
  private final Optional<Duration> period;
  private final Consumer<Attempt> listener;
  private volatile Supplier<List<TableSink.Mark>> tables = List::of;
  private volatile @Nullable Runnable wake;
  private volatile boolean due;
  private volatile boolean stopping;
  private volatile boolean writing;
  private volatile @Nullable Attempt latest;

  /** Takes the wall time between saves, and who hears of each on the run's thread. */
  public Saver(Path file, SavedModel model, Optional<Duration> period, Consumer<Attempt> listener) {
    this.file = file;
    this.model = model;
    this.period = period;
    this.listener = listener;
  }

  /** Throws if no save could be made under a name. It leaves nothing behind. */
  public static void probe(Path file) throws IOException {
    AtomicFile.secret(file).close();
  }

  /** Takes what says, at each save, how far the files of the tables have come. */
  public void markTables(Supplier<List<TableSink.Mark>> marks) {
    tables = marks;
  }

  /** For the engine, once the model is built: takes what makes it look at {@link #isDue}. */
  public void open(Runnable requestCut) {
    wake = requestCut;
    schedule();
  }

  /** Returns whether the engine should save at this cut. */
  public boolean isDue() {
    return due || stopping;
  }

  /** Asks for a last save. Returns false if the model is not built, so there is nothing to save. */
  public boolean stop() {
    Runnable engine = wake;
    if (engine != null) {
      stopping = true;
      engine.run();
    }
    return engine != null;
  }

  /** Returns whether a save is under way. */
  public boolean isWriting() {
    return writing;
  }

  /** Returns how the latest save went. */
  public Optional<Attempt> latest() {
    return Optional.ofNullable(latest);
  }

  /**
   * Saves a run that has events left to run.
   *
   * @throws RunFailure of the kind {@code INTERRUPTED} if the run is to stop here
   */
  public void saveOnTheWay(SavePoint savePoint, State state) {
    due = false;
    save(savePoint, state, false);
    if (stopping) {
      throw new RunFailure(RunFailure.Kind.INTERRUPTED, "interrupted");
    }
    schedule();
  }

  /** Saves a run that has ended. */
  public void saveAtEnd(SavePoint savePoint, State state) {
    save(savePoint, state, true);
  }

  private void save(SavePoint savePoint, State state, boolean isAtEnd) {
    long began = System.nanoTime();
    IOException failure = null;
    writing = true;
    try (AtomicFile next = AtomicFile.secret(file)) {
      PatientFile patient = new PatientFile(next);
      SaveWriter out = new SaveWriter(patient);
      List<Form> types = state.writeTo(out);
      out.noteMath(MathBits.name());
      out.noteTables(tables.get());
      out.finish(model, savePoint, types);
      patient.commit();
    } catch (IOException e) {
      failure = e;
    } catch (UncheckedIOException e) {
      failure = e.getCause();
    } catch (OutOfMemoryError e) {
      failure = new IOException("the Java heap has no room to work in", e);
    } catch (StackOverflowError e) {
      failure = new IOException("an event's records or lists are nested too deeply", e);
    } finally {
      writing = false;
    }
    Duration took = Duration.ofNanos(System.nanoTime() - began);
    Attempt attempt = new Attempt(savePoint, isAtEnd, took, Optional.ofNullable(failure));
    latest = attempt;
    listener.accept(attempt);
  }

  /** The period counts from the end of a save, so a run that is slow to save still gets on. */
  private void schedule() {
    Runnable engine = wake;
    if (engine != null && period.isPresent()) {
      CompletableFuture.delayedExecutor(period.get().toNanos(), TimeUnit.NANOSECONDS)
          .execute(
              () -> {
                due = true;
                engine.run();
              });
    }
  }

  /** Keeps a failure until the end, since ranks that write together must all get there. */
  private static final class PatientFile implements ObjLongConsumer<ByteBuffer> {
    private final AtomicFile file;
    private @Nullable UncheckedIOException failure;

    PatientFile(AtomicFile file) {
      this.file = file;
    }

    @Override
    public void accept(ByteBuffer bytes, long place) {
      try {
        if (failure == null) {
          file.write(bytes, place);
        }
      } catch (UncheckedIOException e) {
        failure = e;
      }
    }

    void commit() throws IOException {
      if (failure != null) {
        throw failure;
      }
      file.commit();
    }
  }
}
