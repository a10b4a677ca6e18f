package org.weftsim.command.run;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.osgi.framework.BundleContext;
import org.osgi.framework.InvalidSyntaxException;
import org.osgi.framework.ServiceReference;
import org.weftsim.run.Role;

/**
 * A plugin, as its service properties describe it. Reading them does not activate it.
 *
 * @param pid the name of its configuration
 */
public record InstalledPlugin(String name, String help, String pid, List<Setting> settings) {
  /** Something that {@code --tune} sets; the description is {@code NAME=DEFAULT: help}. */
  public record Setting(String description) {
    String name() {
      return description.split("[=:]", 2)[0].strip();
    }
  }

  /** Returns a role's plugins, the default first. */
  public static List<InstalledPlugin> of(Role role, BundleContext context) {
    ServiceReference<?>[] services;
    try {
      services = context.getAllServiceReferences(role.service(), "(weft.name=*)");
    } catch (InvalidSyntaxException e) {
      throw new AssertionError(e);
    }
    List<InstalledPlugin> plugins = new ArrayList<>();
    if (services != null) {
      Arrays.sort(services, Comparator.reverseOrder());
      for (ServiceReference<?> service : services) {
        plugins.add(describe(service));
      }
    }
    return plugins;
  }

  private static InstalledPlugin describe(ServiceReference<?> service) {
    List<String> settings =
        switch (service.getProperty("weft.settings")) {
          case String[] many -> List.of(many);
          case String one -> List.of(one);
          case null, default -> List.of();
        };
    return new InstalledPlugin(
        text(service, "weft.name"),
        text(service, "weft.help"),
        text(service, "component.name"),
        settings.stream().map(Setting::new).toList());
  }

  private static String text(ServiceReference<?> service, String property) {
    return Objects.toString(service.getProperty(property), "");
  }
}
