package org.weftsim.shell;

import java.io.InputStream;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.felix.gogo.jline.Procedural;
import org.apache.felix.gogo.runtime.Closure;
import org.apache.felix.gogo.runtime.CommandNotFoundException;
import org.apache.felix.gogo.runtime.EOFError;
import org.apache.felix.gogo.runtime.Parser;
import org.apache.felix.gogo.runtime.SyntaxError;
import org.apache.felix.service.command.CommandProcessor;
import org.apache.felix.service.command.CommandSession;
import org.apache.felix.service.command.Converter;
import org.apache.felix.service.command.Function;
import org.apache.felix.service.command.Job;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.FrameworkUtil;
import org.osgi.framework.ServiceRegistration;
import org.weftsim.command.input.Mistakes;
import org.weftsim.command.source.BundledModels;
import org.weftsim.run.RunFailure;
import org.weftsim.run.Spelling;

/** A Gogo session that knows Weft's commands. A command that fails is reported, and no more. */
final class Interpreter implements AutoCloseable {
  private final Session session;
  private final CommandTable vocabulary;
  private final CommandSession gogo;
  private final List<ServiceRegistration<?>> services = new ArrayList<>();

  Interpreter(
      BundleContext context, CommandProcessor processor, Session session, BundledModels models) {
    this.session = session;
    this.vocabulary = CommandTable.ofShell(context, session, models);
    offer(
        context,
        new TextTools(processor, session),
        "cat",
        "echo",
        "grep",
        "head",
        "sleep",
        "sort",
        "tail",
        "wc");
    offer(context, new Procedural(), "each", "if", "not", "while");
    services.add(context.registerService(Converter.class, new BundleNames(context), null));
    // No command may read stdin, which holds the rest of the script.
    gogo =
        processor.createSession(
            InputStream.nullInputStream(), session.screen().out(), session.screen().err());
    gogo.put(CommandSession.OPTION_NO_GLOB, true);
    for (String name : vocabulary.names()) {
      Function command =
          (_, arguments) -> {
            vocabulary.execute(name, arguments.stream().map(String::valueOf).toList());
            return null;
          };
      gogo.put(name, command);
      gogo.put(GuestCommands.SCOPE + ":" + name, command);
    }
    Rewiring rewiring = new Rewiring(context, session);
    BundleNames bundles = new BundleNames(context);
    guard("felix:stop", bundles, rewiring::stoppable);
    guard("felix:update", bundles, rewiring::replaceable);
    guard("felix:uninstall", bundles, rewiring::replaceable);
    // Felix's own returns before its work is done, so the next command would race with that.
    gogo.put("felix:refresh", gogo.get("refresh"));
  }

  /** Has one of Felix's commands refuse the bundles that Weft's command of that name refuses. */
  private void guard(String command, BundleNames bundles, Consumer<Bundle> check) {
    if (gogo.get(command) instanceof Function original) {
      gogo.put(
          command,
          (Function)
              (caller, arguments) -> {
                arguments.stream()
                    .flatMap(
                        word ->
                            word instanceof Bundle given
                                ? Stream.of(given)
                                : bundles.matching(String.valueOf(word)).stream())
                    .forEach(check);
                return original.execute(caller, arguments);
              });
    }
  }

  /** Returns whether text ends outside any quote or bracket. */
  static boolean isWhole(String text) {
    try {
      new Parser(text).program();
      return true;
    } catch (SyntaxError e) {
      return !(e instanceof EOFError);
    }
  }

  /** Carries out a line of Gogo's language, and prints its value. */
  void execute(String command) throws InterruptedException {
    try {
      gogo.put(Closure.PIPE_EXCEPTION, null);
      Object value = gogo.execute(command);
      String text = value == null ? "" : gogo.format(value, Converter.INSPECT).toString();
      if (!text.isBlank()) {
        session.screen().print(text.stripTrailing());
      }
      // Gogo has printed the failure of any but the last command of a pipe.
      if (gogo.get(Closure.PIPE_EXCEPTION) != null) {
        session.noteFailure(RunFailure.Kind.USAGE.exitCode());
      }
    } catch (InterruptedException e) {
      throw e;
    } catch (Exception e) {
      session.fail(explain(e));
    }
  }

  /** Carries out one of Weft's commands, with words that Gogo does not interpret. */
  void call(String name, List<String> words) {
    try {
      vocabulary.execute(name, words);
    } catch (RuntimeException e) {
      session.fail(e);
    }
  }

  /** Halts the run if it is going, and otherwise the command that is being carried out. */
  void controlC() {
    Job job = gogo.foregroundJob();
    if (!session.halt() && job != null) {
      job.interrupt();
    }
  }

  /** Returns the words that may follow the given ones. */
  Collection<String> completions(List<String> before) {
    return before.isEmpty() ? commands() : vocabulary.arguments(before);
  }

  @Override
  public void close() {
    gogo.close();
    services.forEach(ServiceRegistration::unregister);
  }

  private Set<String> commands() {
    Set<String> names = new TreeSet<>(vocabulary.names());
    if (gogo.get(".commands") instanceof Set<?> scoped) {
      scoped.forEach(name -> names.add(name.toString().replaceFirst(".*:", "")));
    }
    return names;
  }

  private Exception explain(Exception thrown) {
    return switch (thrown) {
      case CommandNotFoundException unknown ->
          Mistakes.usage(
              Spelling.unknown("command", unknown.getCommand(), commands()) + "\nSee 'help'.");
      case RunFailure failure -> failure;
      default ->
          new RunFailure(
              RunFailure.Kind.USAGE,
              thrown.getMessage() == null ? thrown.toString() : thrown.getMessage(),
              thrown);
    };
  }

  private void offer(BundleContext context, Object commands, String... names) {
    Map<String, Object> properties =
        Map.of(CommandProcessor.COMMAND_SCOPE, "gogo", CommandProcessor.COMMAND_FUNCTION, names);
    services.add(
        context.registerService(Object.class, commands, FrameworkUtil.asDictionary(properties)));
  }
}
