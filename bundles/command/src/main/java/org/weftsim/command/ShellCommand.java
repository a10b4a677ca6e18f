package org.weftsim.command;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.osgi.framework.ServiceReference;
import org.weftsim.command.run.RunOptions;
import org.weftsim.run.DiskFailures;
import org.weftsim.run.RunFailure;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParseResult;

/** {@code weft shell}. */
@Command(
    name = "shell",
    description = "Open the Felix shell, to steer runs and swap plugins.",
    customSynopsis = "weft shell [MODEL] [options]",
    sortOptions = false)
final class ShellCommand {
  private static final String DEPLOY = "--deploy";

  /** The other bundles are libraries, or are started by the shell when it needs them. */
  private static final List<String> STARTED =
      List.of(
          "org.apache.felix.gogo.runtime", "org.apache.felix.gogo.command", "org.weftsim.shell");

  @Parameters(
      arity = "0..1",
      paramLabel = "MODEL",
      description =
          "A model to load, paused at time 0. Without one, the options hold for every run.")
  @Nullable String model;

  @Mixin RunOptions options = new RunOptions();

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      description = "Show this help.")
  boolean help;

  private final BundleContext context;
  private final Path folder;
  private final Shell.Tools tools;

  ShellCommand(BundleContext context, Path folder, Shell.Tools tools) {
    this.context = context;
    this.folder = folder;
    this.tools = tools;
  }

  /** Returns the exit code. */
  int open(ParseResult parsed) {
    List<String> words = new ArrayList<>();
    for (OptionSpec option : parsed.matchedOptionsSet()) {
      if (!option.longestName().equals(DEPLOY)) {
        option.stringValues().forEach(value -> words.add(option.longestName() + "=" + value));
      }
    }
    install();
    ServiceReference<Shell> shell = context.getServiceReference(Shell.class);
    if (shell == null) {
      throw new RunFailure(RunFailure.Kind.RESOURCE, "a bundle is missing from " + folder);
    }
    try {
      return context
          .getService(shell)
          .converse(
              new Shell.Tools(tools.runner().onRanksOf(options), tools.models(), tools.screen()),
              model,
              words,
              parsed.matchedOptionValue(DEPLOY, List.of()));
    } finally {
      context.ungetService(shell);
    }
  }

  private void install() {
    try (Stream<Path> jars = Files.list(folder)) {
      List<Bundle> bundles = new ArrayList<>();
      for (Path jar : jars.sorted().toList()) {
        bundles.add(context.installBundle("reference:" + jar.toUri()));
      }
      for (Bundle bundle : bundles) {
        if (STARTED.contains(bundle.getSymbolicName())) {
          bundle.start();
        }
      }
    } catch (IOException | BundleException e) {
      throw DiskFailures.ofFullCache(e)
          .orElseGet(
              () -> new RunFailure(RunFailure.Kind.RESOURCE, "cannot start the shell: " + e, e));
    }
  }
}
