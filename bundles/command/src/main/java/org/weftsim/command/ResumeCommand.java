package org.weftsim.command;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.weftsim.command.input.Mistakes;
import org.weftsim.command.run.RunOptions;
import org.weftsim.command.run.Runner;
import org.weftsim.command.run.Screen;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParseResult;

/** {@code weft resume}. */
@Command(
    name = "resume",
    description =
        "Go on from a saved run, or branch from it with other parameters or another seed.",
    customSynopsis = "weft resume FILE [options]",
    footer =
        "%nThe save brings the model, its libraries, its parameters and its seed. With --set,"
            + " --params or --seed the run branches: the new values count from the save on.",
    sortOptions = false)
final class ResumeCommand {
  @Parameters(
      arity = "0..1",
      paramLabel = "FILE",
      description = "What --save wrote. It holds the model's code, so trust it as you would a jar.")
  @Nullable Path file;

  @Mixin RunOptions options = new RunOptions();

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      description = "Show this help.")
  boolean help;

  private final Runner runner;
  private final Screen screen;

  ResumeCommand(Runner runner, Screen screen) {
    this.runner = runner;
    this.screen = screen;
  }

  void run(ParseResult parsed) {
    if (file == null) {
      throw Mistakes.usage("resume needs a saved run, as in 'weft resume run.weft'");
    }
    if (parsed.hasMatchedOption("--lib")) {
      throw Mistakes.usage(
          "a resumed run keeps its model and libraries; leave out --lib, or start anew with 'weft"
              + " run'");
    }
    runner.resume(file, options, parsed.hasMatchedOption("--seed"), screen);
  }
}
