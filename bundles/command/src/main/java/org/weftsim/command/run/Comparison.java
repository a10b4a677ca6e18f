package org.weftsim.command.run;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.weftsim.command.input.Mistakes;
import org.weftsim.command.input.Quantities;
import org.weftsim.experiment.Job;
import org.weftsim.experiment.Sweep;
import org.weftsim.report.Counts;
import org.weftsim.run.Mode;
import org.weftsim.run.Outcome;
import org.weftsim.run.Plan;
import org.weftsim.run.Role;
import org.weftsim.run.RunFailure;
import org.weftsim.run.Settings;
import org.weftsim.run.Spelling;

/**
 * The part of an experiment that varies how its runs are made: their plugins, the plugins'
 * settings, the mode and the workers. It holds the deployed bundles until it is closed.
 */
final class Comparison implements AutoCloseable {
  /** In front of a name, it means Weft's own even if the model has a parameter of that name. */
  private static final String PREFIX = "weft.";

  private static final String WORKERS = "workers";

  /** The plugin that a setting belongs to. */
  private record Owner(Role role, String plugin) {}

  private final Runner runner;
  private final RunOptions options;
  private final Deployment deployment;
  private final Map<String, Owner> owners = new LinkedHashMap<>();
  private final Set<String> swept = new LinkedHashSet<>();
  private final String deployed;

  /** Deploys the bundles that the options name. */
  Comparison(Runner runner, RunOptions options) {
    this.runner = runner;
    this.options = options;
    this.deployment = runner.newDeployment();
    try {
      deployment.deploy(options.plugins.deploy);
      deployed = Deployment.fingerprint(options.plugins.deploy);
    } catch (RuntimeException e) {
      deployment.close();
      throw e;
    }
    for (Role role : Role.values()) {
      for (InstalledPlugin plugin : runner.plugins(role)) {
        plugin
            .settings()
            .forEach(setting -> owners.putIfAbsent(setting.name(), new Owner(role, plugin.name())));
      }
    }
  }

  /** Reads a sweep of one of the model's parameters or, failing that, of a part of the setup. */
  Sweep sweep(String word, String values, List<String> parameters) {
    String typed = word.strip();
    Optional<String> own =
        names()
            .filter(name -> Stream.of(name, PREFIX + name).anyMatch(typed::equalsIgnoreCase))
            .findFirst();
    if (own.isEmpty() || isAmong(typed, parameters)) {
      return Sweep.parse(parameter(typed, parameters), values);
    }
    String name = isAmong(own.get(), parameters) ? PREFIX + own.get() : own.get();
    Sweep sweep = Sweep.parse(name, values);
    sweep.values().forEach(value -> check(own.get(), value));
    swept.add(name);
    return sweep;
  }

  /** Returns the names of the sweeps of the setup. */
  Set<String> swept() {
    return Set.copyOf(swept);
  }

  /** Returns whether the user has asked for anything but the quickest way to the results. */
  boolean isWanted() {
    return !swept.isEmpty()
        || options.mode != null
        || !options.plugins.names().isEmpty()
        || !options.plugins.tuning().isEmpty()
        || !options.plugins.deploy.isEmpty();
  }

  /** Returns a text that changes with whatever changes the costs of all runs. */
  String fingerprint() {
    return String.join(" ", flags(Map.of())) + " " + deployed;
  }

  /**
   * Makes a run with fresh classes, so that no setup starts with code that the JIT has compiled.
   */
  Outcome run(ReusableModel model, Job job, Settings given) {
    Map<String, String> choices = choices(job.setup());
    Optional<Mode> mode = Optional.ofNullable(choices.remove(Mode.ROLE)).map(Mode::named);
    String workers = choices.remove(WORKERS);
    Map<String, String> plugins = new LinkedHashMap<>();
    for (Role role : Role.values()) {
      Optional.ofNullable(choices.remove(role.word()))
          .ifPresent(name -> plugins.put(role.word(), name));
    }
    Settings settings =
        new Settings(
            given.parameters(),
            given.until(),
            given.seed(),
            workers == null ? OptionalInt.empty() : OptionalInt.of(workers(workers)),
            OptionalLong.empty(),
            given.memoryBytes(),
            plugins,
            given.out(),
            given.err(),
            new Plan(
                mode, List.of(), false, !choices.isEmpty() || !options.plugins.deploy.isEmpty()),
            given.attachments());
    try (Tuning tuning = runner.newTuning()) {
      tuning.apply(choices);
      return model.run(settings, mode.equals(Optional.of(Mode.PLAIN)));
    }
  }

  /** Returns the options of {@code weft run} for a setup. */
  List<String> flags(Map<String, String> setup) {
    List<String> words = new ArrayList<>();
    options.plugins.deploy.forEach(jar -> words.addAll(List.of("--deploy", jar.toString())));
    choices(setup)
        .forEach(
            (name, value) ->
                words.addAll(
                    name.equals(Mode.ROLE) || name.equals(WORKERS) || roleOf(name).isPresent()
                        ? List.of("--" + name, value)
                        : List.of("--tune", name + "=" + value)));
    if (options.site instanceof RankCrew crew) {
      words.addAll(List.of("--ranks", Integer.toString(crew.ranks())));
    }
    if (options.memory != null) {
      words.addAll(List.of("--memory", options.memory));
    }
    return words;
  }

  /** Returns a run's wall time, its statistics and its plugins' figures. */
  static Map<String, Number> costs(Outcome outcome) {
    Map<String, Number> costs = new LinkedHashMap<>();
    costs.put("seconds", outcome.seconds());
    costs.putAll(Counts.of(outcome.stats()));
    outcome
        .stats()
        .modes()
        .events()
        .forEach((mode, events) -> costs.put("modes." + mode.word(), events));
    costs.putAll(outcome.plugins().figures());
    return costs;
  }

  @Override
  public void close() {
    deployment.close();
  }

  /** Returns the fixed options with a setup over them, by the names that a sweep would have. */
  private Map<String, String> choices(Map<String, String> setup) {
    Map<String, String> choices = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    choices.putAll(options.plugins.tuning());
    choices.putAll(options.plugins.names());
    options.namedMode().ifPresent(mode -> choices.put(Mode.ROLE, mode.word()));
    Optional.ofNullable(options.workers).ifPresent(workers -> choices.put(WORKERS, workers));
    setup.forEach(
        (name, value) ->
            choices.put(name.startsWith(PREFIX) ? name.substring(PREFIX.length()) : name, value));
    // A setting of a plugin that is not in use would give the same run at every point.
    setup.keySet().stream()
        .flatMap(name -> Stream.ofNullable(owners.get(name)))
        .forEach(owner -> choices.putIfAbsent(owner.role().word(), owner.plugin()));
    return choices;
  }

  private Stream<String> names() {
    return Stream.of(
            Stream.of(Mode.ROLE, WORKERS),
            Stream.of(Role.values()).map(Role::word),
            owners.keySet().stream())
        .flatMap(names -> names);
  }

  private String parameter(String typed, List<String> parameters) {
    try {
      return Spelling.parameter(typed, parameters);
    } catch (RunFailure unknown) {
      String near =
          Spelling.nearest(typed, names().toList()).map(", such as '%s'"::formatted).orElse("");
      throw Mistakes.usage(
          unknown.getMessage()
              + "\n--sweep also takes mode, workers, and the roles and settings of 'weft plugins'"
              + near
              + ".");
    }
  }

  private void check(String name, String value) {
    Optional<Role> role = roleOf(name);
    if (role.isPresent()) {
      List<String> known = runner.plugins(role.get()).stream().map(InstalledPlugin::name).toList();
      if (!known.contains(value)) {
        throw Mistakes.usage(
            Spelling.unknown(name + " plugin", value, known)
                + "\nChoose from "
                + String.join(", ", known)
                + ", or add one with --deploy.");
      }
    } else if (name.equals(Mode.ROLE)) {
      Mode.named(value);
    } else if (name.equals(WORKERS)) {
      workers(value);
    }
  }

  private static int workers(String value) {
    return (int) Quantities.whole("--sweep workers", value, 1, Settings.MAX_WORKERS);
  }

  private static Optional<Role> roleOf(String name) {
    return Stream.of(Role.values()).filter(role -> role.word().equals(name)).findFirst();
  }

  private static boolean isAmong(String name, List<String> parameters) {
    return parameters.stream().anyMatch(each -> Spelling.loose(each).equals(Spelling.loose(name)));
  }
}
