package org.weftsim.shell;

import java.net.URI;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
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
  @Command(
      name = "deploy",
      description = "Install and start a jar, or update the bundle that came from it.")
  void deploy(@Parameters(paramLabel = "JAR") String jar) throws InterruptedException {
    Bundle bundle = lifecycle().installedFrom(path(jar));
    if (bundle == null) {
      bundle = lifecycle().install(path(jar));
    } else {
      replace(bundle, path(jar));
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
    lifecycle().start(find(names).toList());
  }

  @Command(name = "stop", description = "Stop bundles; a run swaps their plugins out first.")
  void stop(@Parameters(paramLabel = "BUNDLE", arity = "1..*") List<String> names) {
    if (names.equals(List.of("0"))) {
      session.leave();
    } else {
      find(names).map(rewiring()::stoppable).toList().forEach(lifecycle()::stop);
    }
  }

  @Command(name = "update", description = "Reload a bundle from its jar, or from another.")
  void update(
      @Parameters(paramLabel = "BUNDLE") String name,
      @Parameters(paramLabel = "JAR", arity = "0..1") Optional<String> jar)
      throws InterruptedException {
    Bundle bundle = new BundleNames(context).find(name);
    replace(bundle, path(jar.orElse(bundle.getLocation().replaceFirst("^reference:", ""))));
  }

  @Command(
      name = "refresh",
      description =
          "Restart bundles and those that import from them; by default, the replaced ones.")
  void refresh(@Parameters(paramLabel = "BUNDLE", arity = "0..*") @Nullable List<String> names)
      throws InterruptedException {
    Stream<Bundle> bundles = names == null ? rewiring().stale().stream() : find(names);
    rewiring().refresh(bundles.map(rewiring()::replaceable).toList());
  }

  @Command(name = "uninstall", description = "Stop bundles and remove them.")
  void uninstall(@Parameters(paramLabel = "BUNDLE", arity = "1..*") List<String> names) {
    find(names).map(rewiring()::replaceable).distinct().toList().forEach(lifecycle()::uninstall);
  }

  private Lifecycle lifecycle() {
    return new Lifecycle(context);
  }

  private Rewiring rewiring() {
    return new Rewiring(context, session);
  }

  private Stream<Bundle> find(List<String> names) {
    return names.stream().map(new BundleNames(context)::find);
  }

  private void replace(Bundle bundle, Path jar) throws InterruptedException {
    rewiring().replaceable(bundle);
    try {
      lifecycle().update(bundle, jar);
    } finally {
      rewiring().refresh(rewiring().stale().contains(bundle) ? List.of(bundle) : List.of());
    }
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
