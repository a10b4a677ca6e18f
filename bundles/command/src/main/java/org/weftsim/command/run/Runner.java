package org.weftsim.command.run;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleContext;
import org.osgi.service.cm.ConfigurationAdmin;
import org.weftsim.command.input.Assignments;
import org.weftsim.command.input.Mistakes;
import org.weftsim.command.source.ModelFinder;
import org.weftsim.command.source.ModelJar;
import org.weftsim.run.JvmNeeds;
import org.weftsim.run.Mode;
import org.weftsim.run.Outcome;
import org.weftsim.run.Program;
import org.weftsim.run.Role;
import org.weftsim.run.Run;
import org.weftsim.run.RunFailure;
import org.weftsim.run.Settings;
import org.weftsim.run.Steering;
import org.weftsim.run.WhatIf;
import org.weftsim.save.SaveFile;

/** Carries out runs. Each leaves the framework as it found it, ready for the next. */
public final class Runner {
  /** What to say of a branch that ends where it began. */
  static final String NOTHING_RAN =
      "no event ran after the save, which is at its run's end time; give a later --until";

  private final BundleContext context;
  private final ConfigurationAdmin admin;
  private final ModelFinder models;

  /** The ranks of the shell that this serves, if it has any. */
  private @Nullable RankCrew crew;

  /** Takes the framework that runs take place in, and where their models come from. */
  public Runner(BundleContext context, ConfigurationAdmin admin, ModelFinder models) {
    this.context = context;
    this.admin = admin;
    this.models = models;
  }

  /** Returns one whose steered runs take place on the ranks of a command, if that has any. */
  public Runner onRanksOf(RunOptions command) {
    Runner runner = new Runner(context, admin, models);
    runner.crew = command.site instanceof RankCrew ranks ? ranks : null;
    return runner;
  }

  /** Returns whether there are other processes that take part in its runs. */
  public boolean hasRanks() {
    return crew != null;
  }

  /**
   * Runs a model and reports its outcome. Interrupting the caller ends the run.
   *
   * @throws RunFailure if there is no outcome
   */
  public void run(String model, RunOptions options, Screen screen) {
    try (ActiveRun active = start(model, options.settings(screen, false), options, screen)) {
      active.complete();
    }
  }

  /**
   * Goes on from a save as {@link #run} does from a model's beginning, with the parameters that the
   * options change.
   *
   * @param reseeds whether the user has given a seed
   */
  public void resume(Path file, RunOptions options, boolean reseeds, Screen screen) {
    JvmNeeds.require();
    Settings settings = options.settings(screen, false);
    List<Path> inputs = new ArrayList<>(options.model.params);
    inputs.addAll(options.plugins.deploy);
    Outputs outputs = new Outputs(options, inputs, file, screen);
    WhatIf changes =
        new WhatIf(
            settings.parameters(),
            reseeds ? OptionalLong.of(settings.seed()) : OptionalLong.empty(),
            warningOnce(screen));
    try (SaveFile save =
        options.site.equals(RunSite.ALONE) ? SaveFile.open(file) : SaveFile.openShare(file)) {
      Portability.warning(save).ifPresent(screen::tell);
      boolean branches = reseeds || !changes.parameters().isEmpty();
      if (branches && options.keep.save == null && options.keep.saveEvery != null) {
        throw Mistakes.usage(
            "--save-every alone would replace " + file + " with the branch; add --save FILE");
      }
      try (ActiveRun active =
          start(
              () -> restore(save, options.model),
              save.branch(settings, changes),
              options,
              outputs,
              screen)) {
        Outcome outcome = active.complete();
        if (branches && ranNothing(save, outcome)) {
          screen.tell("weft: note: " + NOTHING_RAN);
        }
      }
    } catch (IOException e) {
      throw Mistakes.unreadable(file, e);
    }
  }

  /** Returns what tells each warning once, however many runs or simulated ranks give it. */
  static Consumer<String> warningOnce(Screen screen) {
    Set<String> told = ConcurrentHashMap.newKeySet();
    return warning -> {
      if (told.add(warning)) {
        screen.tell("weft: warning: " + warning);
      }
    };
  }

  /** Returns whether a resumed run had reached its end time when it was saved. */
  static boolean ranNothing(SaveFile save, Outcome outcome) {
    return outcome.events() == save.savePoint().events()
        && outcome.reason() == Outcome.Reason.UNTIL
        && outcome.endTime() == save.savePoint().until();
  }

  /**
   * Starts a model to be steered, perhaps paused at time 0. The caller closes the result after the
   * run.
   */
  public ActiveRun start(String model, RunOptions options, Screen screen, boolean paused) {
    int asked = options.askedRanks();
    if (crew == null) {
      Job.simulateIfAsked(context, options);
    } else if (asked > 1 && asked != crew.ranks()) {
      throw Mistakes.usage(
          "this shell has %d ranks; leave --ranks out, or give --ranks 1".formatted(crew.ranks()));
    } else if (asked != 1 && !options.namedMode().equals(Optional.of(Mode.PLAIN))) {
      options.site = crew.with(options);
    }
    return start(
        model, options.settings(screen, paused).attach(new Steering.Wanted()), options, screen);
  }

  /** Starts this rank's part in a run of rank 0's. */
  ActiveRun start(RunOrder order, Screen screen) {
    Outputs outputs = new Outputs(order.options(), List.of(), null, screen);
    return start(order::jar, order.settings(), order.options(), outputs, screen);
  }

  private ActiveRun start(String model, Settings settings, RunOptions options, Screen screen) {
    List<Path> inputs = new ArrayList<>(options.model.params);
    inputs.addAll(options.plugins.deploy);
    inputs.addAll(options.model.lib);
    inputs.add(Path.of(model));
    Outputs outputs = new Outputs(options, inputs, null, screen);
    if (options.site.equals(RunSite.ALONE)) {
      outputs.explainWith(jar -> new Explainer(context, jar, Path.of(model)));
    }
    return start(() -> find(model, options.model, screen), settings, options, outputs, screen);
  }

  private ActiveRun start(
      Supplier<ModelJar> model,
      Settings settings,
      RunOptions options,
      Outputs outputs,
      Screen screen) {
    Map<String, String> tuned = options.plugins.tuning();
    boolean plain = options.staysPlain() && !settings.plan().paused();
    if (plain && options.concernParallelEngine()) {
      screen.tell(
          "weft: --plain uses no plugins and no native memory, so their options do nothing");
    }
    Deque<Runnable> undo = new ArrayDeque<>();
    try {
      Deployment deployment = newDeployment();
      undo.push(deployment::close);
      deployment.deploy(options.plugins.deploy);
      Tuning tuning = newTuning();
      undo.push(tuning::close);
      tuning.apply(tuned);
      ModelJar jar = model.get();
      undo.push(outputs::close);

      Function<Settings, Run> starter =
          own -> {
            InstalledModel installed = new InstalledModel(context, jar);
            undo.push(installed::close);
            return installed.engine(plain).start(installed.programs(), own);
          };
      Run run = options.site.start(jar, outputs.attachTo(settings, jar), starter);
      outputs.follow(run);
      return new ActiveRun(jar.name(), run, plain, screen, outputs, undo);
    } catch (RuntimeException | Error e) {
      undo.forEach(Runnable::run);
      throw e;
    }
  }

  /** Changes plugins' settings, given as {@code NAME=VALUE}, for every run from now on. */
  public void tune(List<String> assignments) {
    newTuning().apply(Assignments.read("tune", assignments));
  }

  /** Returns a model's parameters, without building it. */
  public List<Program.Parameter> parameters(String model, RunOptions options, Screen screen) {
    return compile(model, options, screen).parameters();
  }

  Deployment newDeployment() {
    return new Deployment(context);
  }

  Tuning newTuning() {
    return new Tuning(context, admin);
  }

  List<InstalledPlugin> plugins(Role role) {
    return InstalledPlugin.of(role, context);
  }

  /** Compiles a model for a run with probes. */
  Explainer explainer(String model, RunOptions options, Screen screen) {
    return new Explainer(context, find(model, options.model, screen), Path.of(model));
  }

  /** Compiles a model once, for any number of runs. */
  ReusableModel compile(String model, RunOptions options, Screen screen) {
    return new ReusableModel(context, find(model, options.model, screen), options.site);
  }

  /** The same for the model of a save. */
  ReusableModel reuse(ModelJar jar, RunOptions options) {
    JvmNeeds.require();
    return new ReusableModel(context, checkSpellings(jar, options.model), options.site);
  }

  private ModelJar find(String model, ModelOptions options, Screen screen) {
    JvmNeeds.require();
    return checkSpellings(models.find(model, options.lib, screen::tell), options);
  }

  private ModelJar restore(SaveFile save, ModelOptions options) {
    return checkSpellings(ModelJar.restored(save.model().name(), save.model().jar()), options);
  }

  private ModelJar checkSpellings(ModelJar jar, ModelOptions options) {
    options.checkSpellings(
        () ->
            new ReusableModel(context, jar, RunSite.ALONE)
                .parameters().stream().map(Program.Parameter::name).toList());
    return jar;
  }
}
