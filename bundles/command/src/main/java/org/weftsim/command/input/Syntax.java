package org.weftsim.command.input;

import org.weftsim.run.Spelling;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** How words are parsed, and what is said of words that do not parse. */
public final class Syntax {
  private static final int WIDTH = 100;

  private Syntax() {}

  /** Returns the parser of a command. */
  public static CommandLine of(Object command, Object... subcommands) {
    CommandLine line = new CommandLine(command);
    for (Object subcommand : subcommands) {
      line.addSubcommand(subcommand);
    }
    return line.setExpandAtFiles(false)
        .setOverwrittenOptionsAllowed(true)
        .setUsageHelpWidth(WIDTH)
        .setColorScheme(CommandLine.Help.defaultColorScheme(CommandLine.Help.Ansi.OFF));
  }

  /** Returns the message for a command line that does not parse. */
  public static String explain(ParameterException mistake) {
    CommandSpec command = mistake.getCommandLine().getCommandSpec();
    String advice = "\nSee '" + command.qualifiedName().strip() + " --help'.";
    if (!(mistake instanceof UnmatchedArgumentException unmatched)
        || unmatched.getUnmatched().isEmpty()) {
      return mistake.getMessage() + advice;
    }
    String word = unmatched.getUnmatched().getFirst();
    if (word.startsWith("-")) {
      return Spelling.unknown("option", word.split("=", 2)[0], command.optionsMap().keySet())
          + advice;
    }
    if (!command.subcommands().isEmpty()) {
      return Spelling.unknown("command", word, command.subcommands().keySet()) + advice;
    }
    String fix = word.contains("=") ? " A parameter is set with --set " + word : "";
    return "'" + word + "' is one word too many." + fix + advice;
  }
}
