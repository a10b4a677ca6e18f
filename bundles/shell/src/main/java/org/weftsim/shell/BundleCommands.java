package org.weftsim.shell;

import java.net.URI;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.Constants;
import org.weftsim.command.input.Mistakes;
import org.weftsim.command.run.Lifecycle;
import org.weftsim.command.run.Screen;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/**
 * Felix's commands for bundles, under the same names. Felix's own, still there as {@code
 * felix:stop} and so on, return a failure as text, so a script could not tell it from success.
 */
@Command(name = "")
record BundleCommands(BundleContext context, Session session, Screen out) {
  /** Stopping one of these would take the shell from under its user. */
  private static final List<String> VITAL =
      List.of(
          "org.weftsim.shell",
          "org.weftsim.command",
          "org.apache.felix.gogo.runtime",
          "org.apache.felix.scr",
          "org.apache.felix.configadmin");

  @Command(
      name = "deploy",
      description = "Install and start a jar, or update the bundle that came from it.")
  void deploy(@Parameters(paramLabel = "JAR") String jar) {
    Bundle bundle = lifecycle().installedFrom(path(jar));
    if (bundle == null) {
      bundle = lifecycle().install(path(jar));
    } else {
      lifecycle().update(bundle, path(jar));
    }
    lifecycle().start(List.of(bundle));
    out.print("Bundle ID: " + bundle.getBundleId());
  }

  @Command(name = "install", description = "Install jars without starting them.")
  void install(@Parameters(paramLabel = "JAR", arity = "1..*") List<String> jars) {
    jars.forEach(jar -> out.print("Bundle ID: " + lifecycle().install(path(jar)).getBundleId()));
  }

  @Command(name = "start", description = "Start bundles, given by id or name.")
  void start(@Parameters(paramLabel = "BUNDLE", arity = "1..*") List<String> names) {
    lifecycle().start(names.stream().map(new BundleNames(context)::find).toList());
  }

  @Command(name = "stop", description = "Stop bundles; a run swaps their plugins out first.")
  void stop(@Parameters(paramLabel = "BUNDLE", arity = "1..*") List<String> names) {
    if (names.equals(List.of("0"))) {
      session.leave();
    } else {
      names.stream().map(this::dispensable).toList().forEach(lifecycle()::stop);
    }
  }

  @Command(name = "update", description = "Reload a bundle from its jar, or from another.")
  void update(
      @Parameters(paramLabel = "BUNDLE") String name,
      @Parameters(paramLabel = "JAR", arity = "0..1") Optional<String> jar) {
    Bundle bundle = dispensable(name);
    lifecycle()
        .update(bundle, path(jar.orElse(bundle.getLocation().replaceFirst("^reference:", ""))));
  }

  @Command(name = "uninstall", description = "Stop bundles and remove them.")
  void uninstall(@Parameters(paramLabel = "BUNDLE", arity = "1..*") List<String> names) {
    names.stream().map(this::dispensable).distinct().toList().forEach(lifecycle()::uninstall);
  }

  private Lifecycle lifecycle() {
    return new Lifecycle(context);
  }

  private Bundle dispensable(String name) {
    Bundle bundle = new BundleNames(context).find(name);
    if (bundle.getBundleId() == Constants.SYSTEM_BUNDLE_ID
        || VITAL.contains(bundle.getSymbolicName())) {
      throw Mistakes.usage("the shell needs " + bundle.getSymbolicName() + "; 'exit' leaves it");
    }
    return bundle;
  }

  /** Felix's users write a file as a URL. */
  private static Path path(String word) {
    if (!word.startsWith("file:")) {
      return Path.of(word);
    }
    return Path.of(
        URI.create(word.replace(" ", "%20")).getSchemeSpecificPart().replaceFirst("^/+", "/"));
  }
}
