package org.weftsim.shell;

import java.util.Optional;
import org.weftsim.command.input.Quantities;
import org.weftsim.command.run.RunOptions;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** The commands that start runs and move them through time. */
@Command(name = "")
record RunCommands(Session session) {
  @Command(name = "load", description = "Load a model, paused at time 0.", sortOptions = false)
  void load(@Parameters(paramLabel = "MODEL") String model, @Mixin RunOptions options)
      throws InterruptedException {
    session.start(model, options, true);
    session.await();
  }

  @Command(
      name = "run",
      description = "Run a model, or go on with the loaded one, and wait for it.",
      sortOptions = false)
  void run(
      @Parameters(paramLabel = "MODEL", arity = "0..1") Optional<String> model,
      @Mixin RunOptions options)
      throws InterruptedException {
    if (model.isPresent()) {
      session.start(model.get(), options, false);
    } else {
      resume();
    }
    session.await();
  }

  @Command(name = "runto", description = "Run until just before a time, and wait for that.")
  void runTo(@Parameters(paramLabel = "T") String time) throws InterruptedException {
    session.current().steering().runTo(Quantities.time("runto", time));
    session.await();
  }

  @Command(name = "resume", description = "Go on with the run in the background.")
  void resume() throws InterruptedException {
    session.current().steering().runTo(Double.POSITIVE_INFINITY);
  }

  @Command(name = "pause", description = "Pause the run at its next committed cut.")
  void pause() throws InterruptedException {
    session.current().pause();
    session.await();
  }

  @Command(name = "wait", description = "Wait until the run ends, pauses or lacks a plugin.")
  void await() throws InterruptedException {
    session.await();
  }

  @Command(name = "abort", description = "End the run with no results.")
  void abort() {
    session.current().abort();
  }

  @Command(name = "exit", description = "End the run, if any, and leave the shell.")
  void exit() {
    session.leave();
  }
}
