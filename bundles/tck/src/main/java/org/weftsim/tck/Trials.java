package org.weftsim.tck;

import static org.junit.jupiter.api.Assertions.assertTimeoutPreemptively;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.function.BooleanSupplier;
import java.util.function.IntConsumer;

/** Ways to run a check: for many seeds, and on threads. */
final class Trials {
  private Trials() {}

  /** Runs a check for each seed, within a time, and names the seed that fails. */
  static void forSeeds(int seeds, Duration patience, IntConsumer check) {
    assertTimeoutPreemptively(
        patience,
        () -> {
          for (int seed = 0; seed < seeds; seed++) {
            try {
              check.accept(seed);
            } catch (AssertionError | RuntimeException e) {
              throw new AssertionError("seed " + seed + ": " + e.getMessage(), e);
            }
          }
        },
        "the plugin blocks, or makes no progress");
  }

  /**
   * Gives each step a thread that repeats it, until all is done, one fails or the caller is
   * interrupted.
   */
  static void onThreads(List<Runnable> steps, BooleanSupplier done) {
    CompletableFuture<Boolean> end = new CompletableFuture<>();
    List<Thread> threads = new ArrayList<>();
    for (Runnable step : steps) {
      threads.add(Thread.ofPlatform().daemon().start(() -> repeat(step, done, end)));
    }
    try {
      end.get();
      for (Thread thread : threads) {
        thread.join();
      }
    } catch (ExecutionException e) {
      throw new AssertionError(String.valueOf(e.getCause()), e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new AssertionError("the threads did not finish", e);
    } finally {
      end.complete(false);
    }
  }

  @SuppressWarnings("ThreadPriorityCheck") // There may be more threads than cores.
  private static void repeat(Runnable step, BooleanSupplier done, CompletableFuture<Boolean> end) {
    try {
      while (!end.isDone() && !done.getAsBoolean()) {
        step.run();
        Thread.yield();
      }
      end.complete(true);
    } catch (AssertionError | RuntimeException e) {
      end.completeExceptionally(e);
    }
  }
}
