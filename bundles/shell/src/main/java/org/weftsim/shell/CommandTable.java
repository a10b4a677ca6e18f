package org.weftsim.shell;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.osgi.framework.BundleContext;
import org.weftsim.command.ModelsCommand;
import org.weftsim.command.PluginsCommand;
import org.weftsim.command.Table;
import org.weftsim.command.input.Mistakes;
import org.weftsim.command.input.Syntax;
import org.weftsim.command.run.InstalledPlugin;
import org.weftsim.command.run.Screen;
import org.weftsim.command.source.BundledModels;
import org.weftsim.run.Role;
import org.weftsim.run.RunFailure;
import org.weftsim.run.Spelling;
import picocli.CommandLine;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;

/** Weft's commands in the shell. picocli parses their words, as it does on the command line. */
final class CommandTable {
  private static final Set<String> BUNDLE_CHANGES =
      Set.of("deploy", "install", "start", "stop", "update", "refresh", "uninstall");

  private final BundleContext context;
  private final Session session;
  private final BundledModels models;
  private final boolean guest;

  private CommandTable(
      BundleContext context, Session session, BundledModels models, boolean guest) {
    this.context = context;
    this.session = session;
    this.models = models;
    this.guest = guest;
  }

  /** Returns the commands of {@code weft shell}. */
  static CommandTable ofShell(BundleContext context, Session session, BundledModels models) {
    return new CommandTable(context, session, models, false);
  }

  /** Returns those for another's Gogo, which has its own for bundles and for leaving. */
  static CommandTable ofGuest(BundleContext context, Session session, BundledModels models) {
    return new CommandTable(context, session, models, true);
  }

  List<String> names() {
    return Stream.concat(commands().keySet().stream(), Stream.of("help")).toList();
  }

  void execute(String name, List<String> words) {
    if (name.equals("help") || words.contains("--help")) {
      help(name.equals("help") ? words : List.of(name));
      return;
    }
    if (session.runner().hasRanks()
        && (BUNDLE_CHANGES.contains(name) || (name.equals("tune") && session.isBusy()))) {
      throw Mistakes.usage(
          "'%s' would reach only rank 0; %s"
              .formatted(
                  name,
                  name.equals("tune")
                      ? "tune between runs"
                      : "use 'choose', or give --deploy to a run"));
    }
    List<String> all =
        new ArrayList<>(name.equals("run") || name.equals("load") ? session.options() : List.of());
    all.addFirst(name);
    all.addAll(words);
    try {
      ParseResult parsed = command(name).getParent().parseArgs(all.toArray(String[]::new));
      if (name.equals("run") && !words.isEmpty() && !parsed.subcommand().hasMatchedPositional(0)) {
        throw Mistakes.usage("options go with a model; 'runto T' takes the loaded one to a time");
      }
      new CommandLine.RunLast().execute(parsed);
    } catch (ParameterException e) {
      throw Mistakes.usage(Syntax.explain(e));
    } catch (CommandLine.ExecutionException e) {
      throw switch (e.getCause()) {
        case RunFailure failure -> failure;
        case InterruptedException _ -> new RunFailure(RunFailure.Kind.INTERRUPTED, "interrupted");
        case null, default -> e;
      };
    }
  }

  /** Returns what may follow a command's first words. */
  Collection<String> arguments(List<String> before) {
    return switch (before.getFirst()) {
      case "run", "load" ->
          before.size() == 1
              ? models.list().stream().map(BundledModels.Entry::name).toList()
              : command("run").getCommandSpec().optionsMap().keySet();
      case "choose" ->
          Stream.of(Role.values())
              .flatMap(
                  role ->
                      before.size() == 1 ? Stream.of(role.word()) : plugins(role, before.get(1)))
              .toList();
      case "start", "stop", "update", "refresh", "uninstall" -> new BundleNames(context).all();
      case "help" -> names();
      default -> List.of();
    };
  }

  private Stream<String> plugins(Role role, String typedRole) {
    return role.word().equals(typedRole)
        ? InstalledPlugin.of(role, context).stream().map(InstalledPlugin::name)
        : Stream.empty();
  }

  private void help(List<String> names) {
    Screen out = piped();
    names.forEach(
        name ->
            out.print(
                command(name).getUsageMessage().replace("Usage:  ", "Usage: ").stripTrailing()));
    if (names.isEmpty()) {
      Table table = new Table();
      commands()
          .forEach(
              (name, line) ->
                  table.add(name, line.getCommandSpec().usageMessage().description()[0]));
      table.print(out);
      out.print(
          "\n"
              + "'help COMMAND' gives a command's words. 'lb' lists the bundles, and 'felix:help'"
              + " Gogo's commands.");
    }
  }

  private CommandLine command(String name) {
    Map<String, CommandLine> commands = commands();
    CommandLine command = commands.get(name);
    if (command == null) {
      throw Mistakes.usage(Spelling.unknown("command", name, commands.keySet()));
    }
    return command;
  }

  /** Returns fresh parsers, since each keeps the values that it has read. */
  private Map<String, CommandLine> commands() {
    Screen out = piped();
    Map<String, CommandLine> commands = new LinkedHashMap<>();
    commands.putAll(Syntax.of(new RunCommands(session)).getSubcommands());
    commands.putAll(
        Syntax.of(
                new StateCommands(context, session, out),
                new ModelsCommand(models, out),
                new PluginsCommand(context, out))
            .getSubcommands());
    if (guest) {
      commands.remove("exit");
    } else {
      commands.putAll(Syntax.of(new BundleCommands(context, session, out)).getSubcommands());
    }
    return commands;
  }

  /** Gogo points the system streams of a command's thread at its pipe or redirection. */
  private static Screen piped() {
    return new Screen(System.out, System.err, false);
  }
}
