package org.weftsim.shell;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;
import org.weftsim.command.input.Mistakes;
import org.weftsim.command.run.Failures;
import org.weftsim.command.run.RunOptions;
import org.weftsim.command.run.Runner;
import org.weftsim.command.run.Screen;
import org.weftsim.run.Mode;
import org.weftsim.run.RunFailure;
import org.weftsim.run.Steering;

/**
 * What a shell remembers: its one run at a time, the options of the next, and its first failure.
 */
final class Session implements AutoCloseable {
  private final Runner runner;
  private final Screen screen;
  private final List<String> options;
  private final AtomicInteger exitCode = new AtomicInteger();
  private volatile @Nullable Simulation current;
  private volatile boolean over;

  Session(Runner runner, Screen screen, List<String> options) {
    this.runner = runner;
    this.screen = screen;
    this.options = new CopyOnWriteArrayList<>(options);
  }

  Runner runner() {
    return runner;
  }

  Screen screen() {
    return screen;
  }

  /** Returns the words that come before those of every run. */
  List<String> options() {
    return options;
  }

  void addOption(String word) {
    options.add(word);
  }

  synchronized void start(String model, RunOptions words, boolean paused) {
    if (isBusy()) {
      throw Mistakes.usage(
          current().model() + " has not ended; 'run' finishes it and 'abort' drops it");
    }
    words.defaultTo(Mode.TIMEWARP);
    current = new Simulation(runner.start(model, words, screen, paused), screen, this::fail);
  }

  /** Returns the latest run, which may have ended. */
  Simulation current() {
    Simulation simulation = current;
    if (simulation == null) {
      throw Mistakes.usage("there is no run yet; start one with 'load MODEL' or 'run MODEL'");
    }
    return simulation;
  }

  boolean isBusy() {
    Simulation simulation = current;
    return simulation != null && !simulation.hasEnded();
  }

  /** Waits until the run halts. */
  void await() throws InterruptedException {
    current().await();
  }

  /** Answers Ctrl-C, and returns whether a run was going. */
  boolean halt() {
    return isBusy() && current().halt();
  }

  /** Lets a run in the background finish, as nothing else will ask for its results. */
  void finishScript() throws InterruptedException {
    if (isBusy() && current().awaitQuietly() == Steering.Activity.WAITING) {
      fail(
          new RunFailure(
              RunFailure.Kind.RESOURCE, "the script ended while the run lacked a plugin"));
    }
  }

  void fail(Throwable thrown) {
    noteFailure(Failures.report(thrown, screen));
  }

  void noteFailure(int code) {
    exitCode.compareAndSet(0, code);
  }

  boolean hasFailed() {
    return exitCode() != 0;
  }

  int exitCode() {
    return exitCode.get();
  }

  void leave() {
    over = true;
  }

  boolean isOver() {
    return over;
  }

  @Override
  public void close() {
    if (isBusy()) {
      current().abort();
    }
  }
}
