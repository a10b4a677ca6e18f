package org.weftsim.command.run;

import java.io.IOException;
import java.nio.file.Files;
import java.time.Duration;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import org.weftsim.run.RunFailure;
import org.weftsim.save.SavedModel;
import org.weftsim.save.Saver;

/** The command's side of {@code --save}: what the user hears, and the last save on Ctrl-C. */
final class SaveSupervisor implements AutoCloseable {
  /** How long an interrupt waits for the running event to end. */
  private static final Duration PATIENCE = Duration.ofSeconds(10);

  private static final long POLL_MILLIS = 100;

  private final OutputFile file;
  private final Screen screen;
  private final Saver saver;
  private final CompletableFuture<Boolean> closed = new CompletableFuture<>();

  /** After a signal, the JVM lives for as long as any hook does. A large save takes a while. */
  private final Thread hold = new Thread(closed::join, "weft-save");

  private boolean failing;

  /** Fails if a file is no place for saves, which take it by renaming. */
  static void check(OutputFile file) {
    if (Files.exists(file.path()) && !Files.isRegularFile(file.path())) {
      throw file.refusal("it is no regular file");
    }
    try {
      Saver.probe(file.path());
    } catch (IOException e) {
      throw file.refusal("its folder takes no new file: ", e);
    }
  }

  SaveSupervisor(
      OutputFile file,
      SavedModel model,
      Optional<Duration> period,
      Screen screen,
      Consumer<Saver.Attempt> listener) {
    this.file = file;
    this.screen = screen;
    this.saver = new Saver(file.path(), model, period, listener.andThen(this::warnOnce));
    Runtime.getRuntime().addShutdownHook(hold);
  }

  Saver saver() {
    return saver;
  }

  /** Has the run save itself and stop, waits for its end, and says what has been kept. */
  void stop(Future<?> end) {
    if (saver.stop()) {
      await(end);
    }
    saver
        .latest()
        .filter(attempt -> attempt.failure().isEmpty())
        .ifPresentOrElse(this::tellKept, () -> screen.tell("weft: the run has not been saved"));
  }

  /** Says where the ended run has been kept, or fails if its last save did. */
  void conclude() {
    Saver.Attempt last = saver.latest().orElseThrow();
    if (last.failure().isPresent()) {
      throw new RunFailure(RunFailure.Kind.RESOURCE, failure(last), last.failure().get());
    }
    tellKept(last);
  }

  @Override
  public void close() {
    closed.complete(true);
    try {
      Runtime.getRuntime().removeShutdownHook(hold);
    } catch (IllegalStateException shuttingDown) {
      // The hook has started, and now ends.
    }
  }

  private void await(Future<?> end) {
    long deadline = System.nanoTime() + PATIENCE.toNanos();
    while (!end.isDone() && (saver.isWriting() || System.nanoTime() - deadline < 0)) {
      try {
        end.get(POLL_MILLIS, TimeUnit.MILLISECONDS);
      } catch (ExecutionException | TimeoutException expected) {
        // The saver knows whether a save has come of it.
      } catch (InterruptedException again) {
        return;
      }
    }
  }

  private void tellKept(Saver.Attempt attempt) {
    screen.tell(
        String.format(
            Locale.ROOT,
            "weft: saved %,d events up to time %s in %.3f s; 'weft resume %s%s' goes on from there",
            attempt.savePoint().events(),
            attempt.savePoint().time(),
            attempt.took().toNanos() / 1e9,
            file.path(),
            Portability.suffix()));
  }

  private void warnOnce(Saver.Attempt attempt) {
    if (attempt.failure().isPresent() && !failing && !attempt.isAtEnd()) {
      screen.tell("weft: " + failure(attempt));
    }
    failing = attempt.failure().isPresent();
  }

  private String failure(Saver.Attempt attempt) {
    return file.loss(attempt.failure().orElseThrow()).getMessage()
        + (Files.exists(file.path()) ? "; the previous save is whole" : "");
  }
}
