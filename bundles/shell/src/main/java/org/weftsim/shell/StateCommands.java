package org.weftsim.shell;

import java.util.List;
import org.osgi.framework.BundleContext;
import org.weftsim.command.Table;
import org.weftsim.command.input.Mistakes;
import org.weftsim.command.input.Quantities;
import org.weftsim.command.run.InstalledPlugin;
import org.weftsim.command.run.Screen;
import org.weftsim.report.Counts;
import org.weftsim.report.PluginFigures;
import org.weftsim.run.Mode;
import org.weftsim.run.Outcome;
import org.weftsim.run.PluginUse;
import org.weftsim.run.Role;
import org.weftsim.run.Spelling;
import org.weftsim.run.Steering;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** The commands that look into a run, or change its plugins. */
@Command(name = "")
record StateCommands(BundleContext context, Session session, Screen out) {
  @Command(
      name = "status",
      description = "Show where the run stands, its plugins and their settings.")
  void status() throws InterruptedException {
    Simulation simulation = session.current();
    Steering.Status status = simulation.steering().status();
    Table table = new Table();
    table.add("model", simulation.model());
    table.add("state", Simulation.activity(status));
    table.add("time", Double.toString(status.time()));
    table.add("until", Double.toString(status.until()));
    table.add("events", Long.toString(status.events()));
    table.add("pending", Long.toString(status.pendingEvents()));
    table.add("lps", Integer.toString(status.lps()));
    table.add(Mode.ROLE, status.mode().word());
    for (Role role : Role.values()) {
      table.add(role.word(), status.plugins().getOrDefault(role.word(), "(none)"));
    }
    status.use().lineUp().settings().forEach(table::add);
    table.print(out);
  }

  @Command(name = "stats", description = "Show the run's statistics so far.")
  void stats() throws InterruptedException {
    Table table = new Table();
    Steering.Status status = session.current().steering().status();
    Outcome.Stats stats = status.stats();
    Counts.of(stats).forEach((key, count) -> table.add(key, count.toString()));
    stats
        .modes()
        .events()
        .forEach((mode, events) -> table.add("modes." + mode.word(), events.toString()));
    status.use().figures().forEach((name, figure) -> table.add(name, PluginFigures.text(figure)));
    for (Outcome.Meeting pair : stats.crossState().meetings()) {
      table.add("LPs " + pair.lp() + " and " + pair.peer(), "met " + pair.times() + " times");
    }
    table.print(out);
  }

  @Command(name = "stretches", description = "Show the figures of each stretch between swaps.")
  void stretches() throws InterruptedException {
    List<PluginUse.Stretch> stretches = session.current().steering().status().use().stretches();
    for (int index = 0; index < stretches.size(); index++) {
      out.print("stretch " + (index + 1) + ": " + PluginFigures.changeAt(stretches, index));
      Table table = new Table();
      PluginFigures.all(stretches.get(index))
          .forEach((name, figure) -> table.add("  " + name, PluginFigures.text(figure)));
      table.print(out);
    }
  }

  @Command(name = "inspect", description = "Show an LP's committed fields.")
  void inspect(@Parameters(paramLabel = "ID") String id) throws InterruptedException {
    int lp = (int) Quantities.whole("inspect", id, 0, Integer.MAX_VALUE);
    Steering.Inspection seen = session.current().steering().inspect(lp);
    out.print(
        "LP %d: %s, on worker %d, %d bytes"
            .formatted(lp, seen.className(), seen.worker(), seen.stockBytes()));
    seen.fields().forEach((name, value) -> out.print("  " + name + " = " + value));
  }

  @Command(name = "groups", description = "Show the LPs that run as groups.")
  void groups() throws InterruptedException {
    List<Steering.Group> groups = session.current().steering().groups();
    for (Steering.Group group : groups) {
      out.print(
          "worker %d, until %.6g: %s".formatted(group.worker(), group.until(), group.members()));
    }
    out.print(groups.size() == 1 ? "1 group" : groups.size() + " groups");
  }

  @Command(
      name = "choose",
      description =
          "Swap a plugin or a mode into the run; with no run under way, choose it for the next"
              + " ones.")
  void choose(
      @Parameters(paramLabel = "ROLE") String word, @Parameters(paramLabel = "NAME") String name)
      throws InterruptedException {
    if (Mode.isRole(word)) {
      swapIn(Mode.ROLE, Mode.named(name).word());
      return;
    }
    Role role = Role.named(word);
    List<String> names =
        InstalledPlugin.of(role, context).stream().map(InstalledPlugin::name).toList();
    if (!names.contains(name)) {
      throw Mistakes.usage(
          Spelling.unknown(role.word() + " plugin", name, names) + "\nSee 'plugins'.");
    }
    swapIn(role.word(), name);
  }

  private void swapIn(String role, String name) throws InterruptedException {
    if (session.isBusy()) {
      session.current().steering().choose(role, name);
    } else {
      session.addOption("--" + role + "=" + name);
    }
  }

  @Command(name = "tune", description = "Change plugins' settings, for this run and the next ones.")
  void tune(@Parameters(paramLabel = "NAME=VALUE", arity = "1..*") List<String> assignments) {
    session.runner().tune(assignments);
  }
}
