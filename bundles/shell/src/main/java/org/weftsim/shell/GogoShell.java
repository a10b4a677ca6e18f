package org.weftsim.shell;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.felix.service.command.CommandProcessor;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleContext;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.weftsim.command.Shell;
import org.weftsim.command.run.Deployment;
import org.weftsim.command.run.Failures;
import org.weftsim.run.DiskFailures;
import org.weftsim.run.RunFailure;

/** Reads commands from a terminal or a script, and has Gogo carry them out. */
@Component
public final class GogoShell implements Shell {
  private final BundleContext context;
  private final CommandProcessor processor;

  /** Called by Declarative Services. */
  @Activate
  public GogoShell(BundleContext context, @Reference CommandProcessor processor) {
    this.context = context;
    this.processor = processor;
  }

  @Override
  public int converse(
      Tools tools, @Nullable String model, List<String> options, List<Path> deploy) {
    try (Input input =
            isTerminal() ? new TerminalInput(tools.screen()) : new ScriptInput(tools.screen());
        Deployment jars = new Deployment(context);
        DeployFolders folders = new DeployFolders(context, input.screen());
        Session session =
            new Session(tools.runner(), input.screen(), model == null ? options : List.of());
        Interpreter interpreter = new Interpreter(context, processor, session, tools.models())) {
      jars.deploy(deploy.stream().filter(path -> !Files.isDirectory(path)).toList());
      folders.watch(deploy.stream().filter(Files::isDirectory).toList());
      input.attach(interpreter);
      if (model != null) {
        List<String> words = new ArrayList<>(options);
        words.addAll(List.of("--", model));
        interpreter.call("load", words);
      }
      if (!session.hasFailed()) {
        obey(input, interpreter, session);
        return input.isScript() ? session.exitCode() : 0;
      }
      return session.exitCode();
    } catch (InterruptedException e) {
      return Failures.report(e, tools.screen());
    } catch (IOException e) {
      throw new RunFailure(
          RunFailure.Kind.USAGE, "cannot read stdin: " + DiskFailures.reason(e), e);
    }
  }

  private static void obey(Input input, Interpreter interpreter, Session session)
      throws IOException, InterruptedException {
    while (!session.isOver()) {
      String command = input.next();
      if (command == null) {
        if (input.isScript()) {
          session.finishScript();
        }
        return;
      }
      interpreter.execute(command);
    }
  }

  @SuppressWarnings("SystemConsoleNull") // On JDK 25 there is none unless both ends are terminals.
  private static boolean isTerminal() {
    return System.console() != null;
  }
}
