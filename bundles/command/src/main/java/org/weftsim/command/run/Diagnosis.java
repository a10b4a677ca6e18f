package org.weftsim.command.run;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.osgi.framework.Constants;
import org.osgi.framework.ServiceReference;
import org.osgi.framework.wiring.BundleRevision;
import org.osgi.framework.wiring.FrameworkWiring;
import org.osgi.resource.Requirement;
import org.osgi.service.component.runtime.ServiceComponentRuntime;
import org.osgi.service.component.runtime.dto.ComponentConfigurationDTO;
import org.osgi.service.component.runtime.dto.ComponentDescriptionDTO;
import org.weftsim.command.input.Mistakes;
import org.weftsim.run.RunFailure;

/** Finds out why a bundle does not work. */
final class Diagnosis {
  private static final Pattern PACKAGE =
      Pattern.compile("osgi\\.wiring\\.package=([^)]+)\\)(?:\\(version>=([^)]+))?");

  private final BundleContext context;

  Diagnosis(BundleContext context) {
    this.context = context;
  }

  RunFailure explain(Bundle bundle, String action, BundleException failure) {
    String lead = "cannot " + action + " " + name(bundle) + ": ";
    if (failure.getType() == BundleException.ACTIVATOR_ERROR) {
      return new RunFailure(
          RunFailure.Kind.RESOURCE, lead + "its activator threw " + failure.getCause(), failure);
    }
    List<String> missing =
        failure.getType() == BundleException.RESOLVE_ERROR ? missing(bundle) : List.of();
    String cause =
        missing.isEmpty()
            ? failure.getMessage()
            : "it "
                + String.join(" and ", missing)
                + ", which no bundle provides; deploy one that does too, or embed it";
    return new RunFailure(RunFailure.Kind.USAGE, lead + cause, failure);
  }

  /** SCR keeps a component's failure to itself, and the bundle counts as started all the same. */
  void checkComponents(Bundle bundle) {
    ServiceReference<ServiceComponentRuntime> reference =
        context.getServiceReference(ServiceComponentRuntime.class);
    ServiceComponentRuntime runtime = context.getService(Objects.requireNonNull(reference));
    try {
      for (ComponentDescriptionDTO component : runtime.getComponentDescriptionDTOs(bundle)) {
        runtime.getComponentConfigurationDTOs(component).forEach(state -> check(bundle, state));
      }
    } finally {
      context.ungetService(reference);
    }
  }

  private static void check(Bundle bundle, ComponentConfigurationDTO state) {
    Object plugin = state.properties.get("weft.name");
    String subject =
        (plugin == null ? "the component " + state.description.name : "the plugin '" + plugin + "'")
            + " of "
            + name(bundle);
    if (state.state == ComponentConfigurationDTO.FAILED_ACTIVATION) {
      throw new RunFailure(
          RunFailure.Kind.RESOURCE, subject + " failed to activate: " + rootCause(state.failure));
    }
    if (state.state == ComponentConfigurationDTO.UNSATISFIED_REFERENCE) {
      String needs =
          Stream.of(state.unsatisfiedReferences)
              .map(need -> need.name)
              .collect(Collectors.joining(", "));
      throw Mistakes.usage(
          subject + " cannot activate: there is no service for its reference " + needs);
    }
  }

  /** Picks the innermost exception out of a printed stack trace. */
  private static String rootCause(String trace) {
    String marker = "\nCaused by: ";
    int last = trace.lastIndexOf(marker);
    return trace.substring(last < 0 ? 0 : last + marker.length()).lines().findFirst().orElse("");
  }

  private List<String> missing(Bundle bundle) {
    FrameworkWiring wiring =
        context.getBundle(Constants.SYSTEM_BUNDLE_ID).adapt(FrameworkWiring.class);
    return bundle.adapt(BundleRevision.class).getRequirements(null).stream()
        .filter(need -> isMandatory(need.getDirectives()) && wiring.findProviders(need).isEmpty())
        .map(Diagnosis::describe)
        .toList();
  }

  private static boolean isMandatory(Map<String, String> directives) {
    return directives.getOrDefault("resolution", "mandatory").equals("mandatory")
        && directives.getOrDefault("effective", "resolve").equals("resolve");
  }

  private static String describe(Requirement need) {
    String filter = need.getDirectives().getOrDefault("filter", need.getNamespace());
    Matcher imported = PACKAGE.matcher(filter);
    if (!imported.find()) {
      return "requires " + filter;
    }
    return "imports "
        + imported.group(1)
        + (imported.group(2) == null ? "" : " " + imported.group(2));
  }

  private static String name(Bundle bundle) {
    String location = bundle.getLocation();
    return bundle.getSymbolicName()
        + " ("
        + location.substring(location.lastIndexOf('/') + 1)
        + ")";
  }
}
