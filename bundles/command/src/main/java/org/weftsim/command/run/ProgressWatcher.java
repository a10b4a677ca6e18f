package org.weftsim.command.run;

import java.util.Locale;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import org.weftsim.run.Outcome;
import org.weftsim.run.Run;
import org.weftsim.run.RunFailure;

/** Follows a run to its end: shows its progress, and passes an interrupt on to it. */
public final class ProgressWatcher {
  private static final long REFRESH_MILLIS = 250;

  /** Code outside the model, such as a read in build, may never notice an interrupt. */
  private static final long GRACE_MILLIS = 2000;

  private ProgressWatcher() {}

  /** Waits for the outcome. Interrupting the caller ends the run, after a last action. */
  static Outcome follow(Run run, Screen screen, Consumer<Future<?>> onInterrupt) {
    FutureTask<Outcome> end = new FutureTask<>(run::await);
    Thread.ofPlatform().name("weft-await").daemon().start(end);
    try {
      return until(end, run, screen);
    } catch (InterruptedException e) {
      onInterrupt.accept(end);
      Run.Progress reached = run.progress();
      throw new RunFailure(
          RunFailure.Kind.INTERRUPTED,
          "interrupted at time "
              + rounded(reached.time())
              + ", after "
              + reached.events()
              + " events",
          e);
    } finally {
      abandon(run, end);
    }
  }

  /** Shows a run's progress until something has happened, and returns that. */
  public static <T> T until(Future<T> happening, Run run, Screen screen)
      throws InterruptedException {
    long began = System.nanoTime();
    long before = run.progress().events();
    try {
      while (true) {
        try {
          return happening.get(REFRESH_MILLIS, TimeUnit.MILLISECONDS);
        } catch (TimeoutException e) {
          screen.checkOut();
          Run.Progress progress = run.progress();
          screen.status(
              describe(progress, (progress.events() - before) * 1e9 / (System.nanoTime() - began)));
        }
      }
    } catch (ExecutionException e) {
      throw e.getCause() instanceof RunFailure failure
          ? failure
          : new IllegalStateException(e.getCause());
    } finally {
      screen.eraseStatus();
    }
  }

  private static void abandon(Run run, FutureTask<Outcome> end) {
    if (end.isDone()) {
      return;
    }
    run.interrupt();
    try {
      end.get(GRACE_MILLIS, TimeUnit.MILLISECONDS);
    } catch (ExecutionException | TimeoutException expected) {
      // The reason for abandoning the run is the one to report.
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private static String describe(Run.Progress progress, double rate) {
    if (Double.isNaN(progress.until())) {
      return "building the model";
    }
    String time = "time " + rounded(progress.time());
    if (Double.isFinite(progress.until()) && progress.until() > 0) {
      long percent = (long) (100 * Math.min(1, progress.time() / progress.until()));
      time += " of " + rounded(progress.until()) + " (" + percent + "%)";
    }
    return String.format(
        Locale.ROOT, "%s, %,d events, %,.0f a second", time, progress.events(), rate);
  }

  private static String rounded(double time) {
    return String.format(Locale.ROOT, time < 1e5 ? "%.6g" : "%.0f", time);
  }
}
