package org.weftsim.command;

import org.osgi.framework.BundleContext;
import org.weftsim.command.run.InstalledPlugin;
import org.weftsim.command.run.Screen;
import org.weftsim.run.Role;
import picocli.CommandLine.Command;

/** {@code weft plugins}. */
@Command(
    name = "plugins",
    description = "List the plugins and their settings.",
    mixinStandardHelpOptions = true)
public record PluginsCommand(BundleContext context, Screen screen) implements Runnable {
  @Override
  public void run() {
    Table table = new Table();
    for (Role role : Role.values()) {
      String mark = " (default)";
      for (InstalledPlugin plugin : InstalledPlugin.of(role, context)) {
        table.add("--" + role.word() + " " + plugin.name() + mark, plugin.help());
        plugin.settings().forEach(setting -> table.add("", "--tune " + setting.description()));
        mark = "";
      }
    }
    table.print(screen);
  }
}
