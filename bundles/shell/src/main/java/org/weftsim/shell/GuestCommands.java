package org.weftsim.shell;

import java.util.List;
import org.apache.felix.service.command.Converter;
import org.osgi.framework.BundleContext;
import org.osgi.framework.ServiceRegistration;
import org.osgi.service.cm.ConfigurationAdmin;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;
import org.weftsim.command.Installation;
import org.weftsim.command.run.Screen;

/**
 * Weft's commands in any Gogo, as {@code weft:run} and so on. The framework has one run at a time,
 * which all of its consoles share. The commands for bundles are left to the host.
 */
@Component(
    service = GuestCommands.class,
    // Gogo lets go of the service after each command, and the run must outlast that.
    immediate = true,
    property = {
      "osgi.command.scope=" + GuestCommands.SCOPE,
      "osgi.command.function=load",
      "osgi.command.function=run",
      "osgi.command.function=runto",
      "osgi.command.function=resume",
      "osgi.command.function=pause",
      "osgi.command.function=wait",
      "osgi.command.function=abort",
      "osgi.command.function=status",
      "osgi.command.function=stats",
      "osgi.command.function=stretches",
      "osgi.command.function=inspect",
      "osgi.command.function=groups",
      "osgi.command.function=choose",
      "osgi.command.function=tune",
      "osgi.command.function=models",
      "osgi.command.function=plugins",
      "osgi.command.function=help",
    })
public final class GuestCommands {
  static final String SCOPE = "weft";

  private final Session session;
  private final CommandTable table;
  private final ServiceRegistration<Converter> bundleNames;

  /** Called by Declarative Services. */
  @Activate
  public GuestCommands(BundleContext context, @Reference ConfigurationAdmin admin) {
    Installation weft = Installation.of(context, admin);
    session = new Session(weft.runner(), new Screen(System.out, System.err, false), List.of());
    table = CommandTable.ofGuest(context, session, weft.models());
    // With this the host's own commands take a name, as in "stop sync-glp".
    bundleNames = context.registerService(Converter.class, new BundleNames(context), null);
  }

  /** Called by Gogo, with the command's name as the first word. */
  @SuppressWarnings("IdentifierName") // Gogo looks for this name.
  public void _main(String[] words) {
    try {
      table.execute(
          words[0].substring(words[0].indexOf(':') + 1), List.of(words).subList(1, words.length));
    } catch (RuntimeException e) {
      session.fail(e);
    }
  }

  @Deactivate
  void deactivate() {
    bundleNames.unregister();
    session.close();
  }
}
