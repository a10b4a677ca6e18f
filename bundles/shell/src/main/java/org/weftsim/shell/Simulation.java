package org.weftsim.shell;

import java.util.Locale;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import org.weftsim.command.input.Mistakes;
import org.weftsim.command.run.ActiveRun;
import org.weftsim.command.run.ProgressWatcher;
import org.weftsim.command.run.Screen;
import org.weftsim.run.Run;
import org.weftsim.run.RunFailure;
import org.weftsim.run.Steering;

/** A run in the shell. A thread of its own reports its end, whether or not a command is waiting. */
final class Simulation {
  private static final long GRACE_SECONDS = 3;
  private static final long HINT_SECONDS = 1;

  private final String model;
  private final Run run;
  private final Screen screen;

  /** Done once the end has been reported and the framework is ready for another run. */
  private final FutureTask<Steering.Activity> end;

  private final AtomicBoolean pausing = new AtomicBoolean();
  private volatile boolean awaited;
  private volatile boolean aborted;

  Simulation(ActiveRun active, Screen screen, Consumer<Throwable> failures) {
    this.model = active.model();
    this.run = active.run();
    this.screen = screen;
    end = new FutureTask<>(() -> conclude(active, failures), Steering.Activity.ENDED);
    Thread.ofPlatform().name("weft-await").daemon().start(end);
  }

  static String activity(Steering.Status status) {
    return status.activity() == Steering.Activity.WAITING
        ? "waiting for a " + String.join(" and a ", status.lacking()) + " plugin"
        : status.activity().name().toLowerCase(Locale.ROOT);
  }

  String model() {
    return model;
  }

  boolean hasEnded() {
    return end.isDone();
  }

  Steering steering() {
    return run.steering()
        .orElseThrow(() -> Mistakes.usage("a --plain run cannot be steered or inspected"));
  }

  /** Pauses the run, unless it has just ended: a script cannot know that beforehand. */
  void pause() throws InterruptedException {
    try {
      steering().pause();
    } catch (RunFailure refusal) {
      if (steering().status().activity() != Steering.Activity.ENDED) {
        throw refusal;
      }
    }
  }

  /** Waits until the run halts, and says where unless it has ended. */
  void await() throws InterruptedException {
    if (awaitQuietly() != Steering.Activity.ENDED) {
      tellHalt(steering().status());
    }
  }

  Steering.Activity awaitQuietly() throws InterruptedException {
    FutureTask<Steering.Activity> halt = new FutureTask<>(this::awaitHalt);
    Thread.ofPlatform().name("weft-halt").daemon().start(halt);
    awaited = true;
    try {
      return ProgressWatcher.until(halt, run, screen);
    } finally {
      awaited = false;
      halt.cancel(true);
    }
  }

  /**
   * Answers Ctrl-C: pauses, or aborts a run that cannot pause or has not done so since the last
   * time. Returns whether the run was going.
   */
  boolean halt() {
    if (run.steering().isEmpty() || !pausing.compareAndSet(false, true)) {
      abort();
      return true;
    }
    CompletableFuture<Void> hint =
        CompletableFuture.runAsync(
            () -> screen.tell("weft: " + model + " has not paused yet; Ctrl-C again aborts it"),
            CompletableFuture.delayedExecutor(HINT_SECONDS, TimeUnit.SECONDS));
    try {
      boolean told = awaited;
      if (steering().status().activity() != Steering.Activity.RUNNING) {
        // A second Ctrl-C may have ended the run that this one has been waiting for.
        return aborted;
      }
      pause();
      if (!told) {
        tellHalt(steering().status());
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } finally {
      hint.cancel(false);
      pausing.set(false);
    }
    return true;
  }

  void abort() {
    aborted = true;
    run.interrupt();
    try {
      end.get(GRACE_SECONDS, TimeUnit.SECONDS);
    } catch (ExecutionException | TimeoutException e) {
      // Code outside the model, such as a read in build, may never notice.
      end.cancel(false);
      screen.tell("weft: " + model + " does not answer, and is left behind");
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private Steering.Activity awaitHalt() throws InterruptedException, ExecutionException {
    Steering.Activity activity =
        run.steering().isEmpty() ? Steering.Activity.ENDED : steering().awaitHalt().activity();
    return activity == Steering.Activity.ENDED && !end.isCancelled() ? end.get() : activity;
  }

  private void tellHalt(Steering.Status status) {
    screen.tell(
        "weft: %s is %s at time %s, after %,d events"
            .formatted(model, activity(status), status.time(), status.events()));
  }

  private void conclude(ActiveRun active, Consumer<Throwable> failures) {
    try (active) {
      active.report(run.await());
    } catch (RuntimeException | Error e) {
      if (aborted
          && e instanceof RunFailure failure
          && failure.kind() == RunFailure.Kind.INTERRUPTED) {
        screen.tell("weft: " + model + " was dropped before its end");
      } else {
        failures.accept(e);
      }
    }
  }
}
