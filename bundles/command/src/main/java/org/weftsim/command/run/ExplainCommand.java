package org.weftsim.command.run;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.weftsim.command.input.Mistakes;
import org.weftsim.report.ExplanationReport;
import org.weftsim.report.explain.Tracer;
import org.weftsim.run.RunFailure;
import org.weftsim.run.Settings;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code weft explain}. */
@Command(
    name = "explain",
    description = "Measure a model's best speed-up, and say which lines limit it.",
    customSynopsis = "weft explain MODEL [options]",
    mixinStandardHelpOptions = true,
    sortOptions = false)
public final class ExplainCommand implements Runnable {
  @Parameters(
      arity = "0..1",
      paramLabel = "MODEL",
      description = "A bundled model's name, a .java file, a folder of sources, or a jar.")
  @Nullable String model;

  @Mixin ModelOptions parameters = new ModelOptions();

  @Option(
      names = "--until",
      paramLabel = "T",
      description = "The end time (default: the model's own).")
  @Nullable String until;

  @Option(names = "--seed", paramLabel = "N", description = "Seeds every random() (default: 1).")
  String seed = "1";

  @Option(names = "--json", paramLabel = "FILE", description = "Also write the findings as JSON.")
  @Nullable Path json;

  @Option(
      names = "--report",
      paramLabel = "FILE",
      description = "Also write them as one HTML page.")
  @Nullable Path report;

  private final Runner runner;
  private final Screen screen;

  /** Takes what compiles the model, and where to print. */
  public ExplainCommand(Runner runner, Screen screen) {
    this.runner = runner;
    this.screen = screen;
  }

  @Override
  public void run() {
    String word = model;
    if (word == null) {
      throw Mistakes.usage("explain needs a model, as in 'weft explain MyModel.java'");
    }
    RunOptions options = new RunOptions();
    options.model = parameters;
    options.until = until;
    options.seed = seed;
    Settings settings = options.settings(screen, false);
    OutputFile jsonFile = file("--json", json, word);
    OutputFile page = file("--report", report, word);
    if (jsonFile != null && page != null) {
      page.checkApartFrom(jsonFile);
    }
    Tracer tracer = new Tracer(System::nanoTime);
    Explainer explainer = runner.explainer(word, options, screen);
    RunFailure interruption = null;
    try {
      explainer.trace(settings, tracer, screen);
    } catch (RunFailure failure) {
      if (failure.kind() != RunFailure.Kind.INTERRUPTED) {
        throw failure;
      }
      interruption = failure;
    }
    Optional<ExplanationReport> findings = explainer.findings(tracer);
    if (findings.isPresent()) {
      findings.get().text().forEach(screen::print);
      if (jsonFile != null) {
        jsonFile.write(findings.get()::writeJson);
      }
      if (page != null) {
        page.write(findings.get()::writeHtml);
      }
    }
    if (interruption != null) {
      throw interruption;
    } else if (findings.isEmpty()) {
      throw Mistakes.usage(
          "nothing ran, so there is nothing to explain; the model needs an LP, and an end time"
              + " above 0");
    }
  }

  private @Nullable OutputFile file(String option, @Nullable Path path, String word) {
    if (path == null) {
      return null;
    }
    List<Path> inputs = new ArrayList<>(parameters.params);
    inputs.addAll(parameters.lib);
    inputs.add(Path.of(word));
    OutputFile file = new OutputFile(option, path, inputs);
    file.probe();
    return file;
  }
}
