package org.weftsim.command;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.function.ToIntFunction;
import org.osgi.framework.BundleContext;
import org.osgi.service.cm.ConfigurationAdmin;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.weftsim.command.input.Mistakes;
import org.weftsim.command.input.Syntax;
import org.weftsim.command.run.ExperimentCommand;
import org.weftsim.command.run.ExplainCommand;
import org.weftsim.command.run.Failures;
import org.weftsim.command.run.Job;
import org.weftsim.command.run.Runner;
import org.weftsim.command.run.Screen;
import org.weftsim.command.source.BundledModels;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ParseResult;

/**
 * Turns the words of a command line into an exit code, any number of times. Interrupting the caller
 * is Ctrl-C. The framework properties {@code weft.home} and {@code weft.terminal} give the
 * distribution's folder, and whether stderr is a terminal.
 */
@Component(property = "weft.command=main")
public final class WeftCommand implements ToIntFunction<String[]> {
  @Command(
      name = "weft",
      description = "Runs plain Java simulation models in parallel, with the sequential result.",
      mixinStandardHelpOptions = true,
      synopsisSubcommandLabel = "COMMAND")
  private static final class Root {}

  private static final List<String> COMMANDS =
      List.of(
          "run",
          "resume",
          "experiment",
          "explain",
          "shell",
          "new",
          "models",
          "plugins",
          "completion");

  private final BundleContext context;
  private final Path home;
  private final BundledModels bundled;
  private final Runner runner;

  /** Called by Declarative Services. */
  @Activate
  public WeftCommand(BundleContext context, @Reference ConfigurationAdmin admin) {
    this.context = context;
    Installation installation = Installation.of(context, admin);
    home = installation.home();
    bundled = installation.models();
    runner = installation.runner();
  }

  @Override
  public int applyAsInt(String[] words) {
    Screen screen =
        new Screen(
            System.out, System.err, Boolean.parseBoolean(context.getProperty("weft.terminal")));
    try {
      int exitCode = execute(words, screen);
      screen.checkOut();
      return exitCode;
    } catch (RuntimeException | Error thrown) {
      return Failures.report(thrown, screen);
    }
  }

  private int execute(String[] words, Screen screen) {
    // Reading a command's options takes time, so a start reads only those that it needs.
    boolean named = words.length > 0 && COMMANDS.contains(words[0]);
    CommandLine line = parser(named ? List.of(words[0]) : COMMANDS, screen);
    String version = "weft " + context.getBundle().getVersion();
    line.getCommandSpec().version(version);
    line.getSubcommands().values().forEach(command -> command.getCommandSpec().version(version));
    line.setOut(new PrintWriter(screen.out(), true, UTF_8));
    ParseResult parsed = line.parseArgs(words);
    if (CommandLine.printHelpIfRequested(parsed)) {
      return 0;
    }
    if (!parsed.hasSubcommand()) {
      throw Mistakes.usage("a command is missing\n" + line.getUsageMessage().stripTrailing());
    }
    Object command = parsed.subcommand().commandSpec().userObject();
    if (command instanceof ShellCommand shell) {
      return new Job(context, home, shell.options, screen)
          .lead(words, runner, true, () -> shell.open(parsed.subcommand()));
    } else if (command instanceof ExperimentCommand experiment) {
      return experiment.run(context, home, words);
    }
    if (command instanceof CompletionCommand completion) {
      completion.print(parser(COMMANDS, screen));
    } else if (command instanceof ResumeCommand resume) {
      return new Job(context, home, resume.options, screen)
          .run(words, () -> resume.run(parsed.subcommand()));
    } else if (command instanceof RunCommand run && !run.help && run.model != null) {
      return new Job(context, home, run.options, screen).run(words, run);
    } else {
      ((Runnable) command).run();
    }
    return 0;
  }

  private CommandLine parser(List<String> names, Screen screen) {
    Object[] commands = new Object[names.size()];
    for (int i = 0; i < commands.length; i++) {
      commands[i] = command(names.get(i), screen);
    }
    return Syntax.of(new Root(), commands);
  }

  private Object command(String name, Screen screen) {
    return switch (name) {
      case "run" -> new RunCommand(runner, screen);
      case "resume" -> new ResumeCommand(runner, screen);
      case "experiment" -> new ExperimentCommand(runner, screen);
      case "explain" -> new ExplainCommand(runner, screen);
      case "shell" ->
          new ShellCommand(
              context, home.resolve("shell"), new Shell.Tools(runner, bundled, screen));
      case "new" -> new NewCommand(home, context.getBundle().getVersion().toString(), screen);
      case "models" -> new ModelsCommand(bundled, screen);
      case "plugins" -> new PluginsCommand(context, screen);
      case "completion" -> new CompletionCommand(bundled, screen);
      default -> throw new IllegalArgumentException(name);
    };
  }
}
