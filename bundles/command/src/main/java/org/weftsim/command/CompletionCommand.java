package org.weftsim.command;

import java.util.List;
import org.weftsim.command.run.Screen;
import org.weftsim.command.source.BundledModels;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/** {@code weft completion}. */
@Command(
    name = "completion",
    description = "Print completion for bash and zsh, as in: source <(weft completion)",
    mixinStandardHelpOptions = true)
record CompletionCommand(BundledModels models, Screen screen) {
  /**
   * Prints the script of a parser that knows all commands. Where no name fits, files are offered.
   */
  void print(CommandLine all) {
    List<String> names = models.list().stream().map(BundledModels.Entry::name).toList();
    for (CommandLine command : all.getSubcommands().values()) {
      CommandSpec spec = command.getCommandSpec();
      for (PositionalParamSpec word : List.copyOf(spec.positionalParameters())) {
        if (word.paramLabel().equals("MODEL")) {
          spec.remove(word).addPositional(word.toBuilder().completionCandidates(names).build());
        }
      }
    }
    screen.print(AutoComplete.bash("weft", all));
  }
}
