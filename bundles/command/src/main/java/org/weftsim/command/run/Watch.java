package org.weftsim.command.run;

import java.util.Locale;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.weftsim.engine.Outcome;
import org.weftsim.engine.Run;
import org.weftsim.engine.RunFailure;

/** Follows a run to its end: shows its progress, and passes an interrupt on to it. */
final class Watch {
  private static final long REFRESH_MILLIS = 250;

  /** Code outside the model, such as a read in build, may never notice an interrupt. */
  private static final long GRACE_MILLIS = 2000;

  private Watch() {}

  /** Waits for the outcome. Interrupting the caller ends the run. */
  static Outcome follow(Run run, Screen screen) {
    FutureTask<Outcome> end = new FutureTask<>(run::await);
    Thread.ofPlatform().name("weft-await").daemon().start(end);
    long began = System.nanoTime();
    try {
      while (true) {
        try {
          return end.get(REFRESH_MILLIS, TimeUnit.MILLISECONDS);
        } catch (TimeoutException e) {
          screen.checkOut();
          screen.status(describe(run.progress(), (System.nanoTime() - began) / 1e9));
        }
      }
    } catch (InterruptedException e) {
      Run.Progress reached = run.progress();
      throw new RunFailure(
          RunFailure.Kind.INTERRUPTED,
          "interrupted at time "
              + rounded(reached.time())
              + ", after "
              + reached.events()
              + " events",
          e);
    } catch (ExecutionException e) {
      throw e.getCause() instanceof RunFailure failure
          ? failure
          : new IllegalStateException(e.getCause());
    } finally {
      abandon(run, end);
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

  private static String describe(Run.Progress progress, double seconds) {
    if (Double.isNaN(progress.until())) {
      return "building the model";
    }
    String time = "time " + rounded(progress.time());
    if (Double.isFinite(progress.until()) && progress.until() > 0) {
      long percent = (long) (100 * Math.min(1, progress.time() / progress.until()));
      time += " of " + rounded(progress.until()) + " (" + percent + "%)";
    }
    return String.format(
        Locale.ROOT,
        "%s, %,d events, %,.0f a second",
        time,
        progress.events(),
        progress.events() / seconds);
  }

  private static String rounded(double time) {
    return String.format(Locale.ROOT, time < 1e5 ? "%.6g" : "%.0f", time);
  }
}
