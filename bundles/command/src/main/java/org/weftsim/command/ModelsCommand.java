package org.weftsim.command;

import org.weftsim.command.run.Screen;
import org.weftsim.command.source.BundledModels;
import picocli.CommandLine.Command;

/** {@code weft models}. */
@Command(name = "models", description = "List the bundled models.", mixinStandardHelpOptions = true)
public record ModelsCommand(BundledModels models, Screen screen) implements Runnable {
  @Override
  public void run() {
    Table table = new Table();
    models.list().forEach(model -> table.add(model.name(), model.description()));
    table.print(screen);
  }
}
