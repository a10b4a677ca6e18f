package org.weftsim.command;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.PrintWriter;
import java.net.URI;
import java.nio.file.Path;
import java.util.Objects;
import java.util.function.ToIntFunction;
import org.osgi.framework.BundleContext;
import org.osgi.framework.FrameworkUtil;
import org.osgi.service.cm.ConfigurationAdmin;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.slf4j.LoggerFactory;
import org.weftsim.command.input.Mistakes;
import org.weftsim.command.run.Runner;
import org.weftsim.command.run.Screen;
import org.weftsim.command.source.BundledModels;
import org.weftsim.command.source.ModelFinder;
import org.weftsim.engine.RunFailure;
import org.weftsim.model.Model;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ParameterException;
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

  private final BundleContext context;
  private final BundledModels bundled;
  private final Runner runner;

  /** Called by Declarative Services. */
  @Activate
  public WeftCommand(BundleContext context, @Reference ConfigurationAdmin admin) {
    this.context = context;
    String home = Objects.requireNonNullElse(context.getProperty("weft.home"), ".");
    bundled = new BundledModels(Path.of(home, "models"));
    String api = FrameworkUtil.getBundle(Model.class).getLocation().replaceFirst("^reference:", "");
    runner = new Runner(context, admin, new ModelFinder(bundled, Path.of(URI.create(api))));
  }

  @Override
  public int applyAsInt(String[] words) {
    Screen screen =
        new Screen(
            System.out, System.err, Boolean.parseBoolean(context.getProperty("weft.terminal")));
    try {
      execute(words, screen);
      screen.checkOut();
      return 0;
    } catch (RuntimeException | Error thrown) {
      LoggerFactory.getLogger(WeftCommand.class).debug("The command failed", thrown);
      RunFailure failure = explain(thrown);
      screen.tell("weft: " + failure.getMessage());
      return failure.kind().exitCode();
    }
  }

  private void execute(String[] words, Screen screen) {
    CommandLine line =
        Syntax.of(
            new Root(),
            new RunCommand(runner, screen),
            new ModelsCommand(bundled, screen),
            new PluginsCommand(context, screen));
    String version = "weft " + context.getBundle().getVersion();
    line.getCommandSpec().version(version);
    line.getSubcommands().values().forEach(command -> command.getCommandSpec().version(version));
    line.setOut(new PrintWriter(screen.out(), true, UTF_8));
    ParseResult parsed = line.parseArgs(words);
    if (CommandLine.printHelpIfRequested(parsed)) {
      return;
    }
    if (!parsed.hasSubcommand()) {
      throw Mistakes.usage("a command is missing\n" + line.getUsageMessage().stripTrailing());
    }
    ((Runnable) parsed.subcommand().commandSpec().userObject()).run();
  }

  private static RunFailure explain(Throwable thrown) {
    // An interrupt closes the file that is being read, which then looks like some other failure.
    if (Thread.interrupted()) {
      return new RunFailure(RunFailure.Kind.INTERRUPTED, "interrupted");
    }
    return switch (thrown) {
      case RunFailure failure -> failure;
      case ParameterException mistake -> Mistakes.usage(Syntax.explain(mistake));
      case OutOfMemoryError _ ->
          new RunFailure(
              RunFailure.Kind.RESOURCE,
              "the Java heap is full; raise it, as in WEFT_JAVA_OPTS=-Xmx8g");
      default ->
          new RunFailure(
              RunFailure.Kind.RESOURCE,
              "internal error: "
                  + thrown
                  + "\n"
                  + "For the details, set"
                  + " WEFT_JAVA_OPTS=-Dorg.slf4j.simpleLogger.defaultLogLevel=debug");
    };
  }
}
