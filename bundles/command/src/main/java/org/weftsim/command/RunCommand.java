package org.weftsim.command;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.weftsim.command.input.Mistakes;
import org.weftsim.command.input.Syntax;
import org.weftsim.command.run.RunOptions;
import org.weftsim.command.run.Runner;
import org.weftsim.command.run.Screen;
import org.weftsim.run.Program;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code weft run}. */
@Command(
    name = "run",
    description = "Run a model.",
    customSynopsis = "weft run MODEL [options]",
    sortOptions = false)
final class RunCommand implements Runnable {
  @Parameters(
      arity = "0..1",
      paramLabel = "MODEL",
      description = "A bundled model's name, a .java file, a folder of sources, or a jar.")
  @Nullable String model;

  @Mixin RunOptions options = new RunOptions();

  // Not picocli's kind of help option, which would answer before the model is known.
  @Option(
      names = {"-h", "--help"},
      description = "Show this help, and the model's parameters.")
  boolean help;

  private final Runner runner;
  private final Screen screen;

  RunCommand(Runner runner, Screen screen) {
    this.runner = runner;
    this.screen = screen;
  }

  @Override
  public void run() {
    if (help) {
      List<Program.Parameter> parameters =
          model == null ? List.of() : runner.parameters(model, options, screen);
      screen.print(Syntax.of(this).getUsageMessage().stripTrailing());
      if (model != null) {
        list(model, parameters);
      }
    } else if (model == null) {
      throw Mistakes.usage("run needs a model, as in 'weft run phold' or 'weft run MyModel.java'");
    } else {
      runner.run(model, options, screen);
    }
  }

  private void list(String name, List<Program.Parameter> parameters) {
    screen.print(
        parameters.isEmpty()
            ? "\n" + name + " has no parameters."
            : "\nParameters of " + name + ":");
    Table table = new Table();
    for (Program.Parameter parameter : parameters) {
      table.add(
          "  " + parameter.name() + "=" + parameter.initial(),
          parameter.help() + " (" + parameter.type() + ")");
    }
    table.print(screen);
  }
}
