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
    description = "Go on from a saved run, on any workers, ranks and plugins.",
    customSynopsis = "weft resume FILE [options]",
    footer = "%nThe save brings the model, its libraries, its parameters and its seed.",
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
    for (String fixed : new String[] {"--set", "--params", "--seed", "--lib"}) {
      if (parsed.hasMatchedOption(fixed)) {
        throw Mistakes.usage(
            "a resumed run keeps its model, parameters and seed; leave out "
                + fixed
                + ", or start anew with 'weft run'");
      }
    }
    runner.resume(file, options, screen);
  }
}
