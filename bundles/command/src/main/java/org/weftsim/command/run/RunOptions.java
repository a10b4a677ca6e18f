package org.weftsim.command.run;

import com.sun.management.OperatingSystemMXBean;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.weftsim.command.input.Mistakes;
import org.weftsim.command.input.Quantities;
import org.weftsim.run.Cluster;
import org.weftsim.run.Mode;
import org.weftsim.run.Plan;
import org.weftsim.run.Role;
import org.weftsim.run.Settings;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options of every command that starts a run, as a picocli mixin. */
public final class RunOptions {
  private static final Pattern SWAP = Pattern.compile("([^:]+):([^=]+)=(.+)");

  @Mixin ModelOptions model = new ModelOptions();

  @Option(
      names = "--until",
      paramLabel = "T",
      description = "The end time (default: the model's own).")
  @Nullable String until;

  @Option(names = "--seed", paramLabel = "N", description = "Seeds every random() (default: 1).")
  String seed = "1";

  @Option(names = Portability.OPTION, description = Portability.HELP)
  boolean portable;

  @Option(
      names = "--workers",
      paramLabel = "N",
      description = "Threads per rank (default: chosen for the machine and the model).")
  @Nullable String workers;

  @Option(
      names = "--ranks",
      paramLabel = "N",
      description = "Start N MPI ranks on this machine; with --check, simulate them.")
  @Nullable String ranks;

  @Option(
      names = "--mode",
      paramLabel = "NAME",
      description =
          "How events run: plain, sequential, window, timewarp or auto (default: auto, the fastest"
              + " of those).")
  @Nullable String mode;

  @Option(
      names = "--plain",
      description = "Run events one by one on the Java heap; the same as --mode plain.")
  boolean plain;

  @Option(
      names = "--check",
      paramLabel = "SEED",
      description =
          "Step all workers on one thread in a seeded hostile order, and verify each replay.")
  @Nullable String check;

  @Mixin PluginOptions plugins = new PluginOptions();

  @Option(
      names = "--memory",
      paramLabel = "SIZE",
      description = "The most native memory to use, as in 256m (default: half of the machine's).")
  @Nullable String memory;

  @Option(
      names = "--swap",
      paramLabel = "T:ROLE=NAME",
      description =
          "Swap a plugin or the mode at virtual time T, as in 50:checkpoint=full; repeatable.")
  List<String> swap = new ArrayList<>();

  @Option(names = "--json", paramLabel = "FILE", description = "Write the outcome as JSON.")
  @Nullable Path json;

  @Mixin KeepOptions keep = new KeepOptions();

  /** Where the run takes place. A {@link Job} sets it from {@code --ranks}. */
  RunSite site = RunSite.ALONE;

  /** Checks the options and reads the parameter files. */
  Settings settings(Screen screen, boolean paused) {
    if (portable) {
      Portability.require();
    }
    if (plain && mode != null && Mode.named(mode) != Mode.PLAIN) {
      throw Mistakes.usage("--plain is a mode too, and not " + mode + "; leave one out");
    }
    if (plain && !swapsMode() && (workers != null || check != null)) {
      String other = check != null ? "--check" : "--workers";
      throw Mistakes.usage("--plain is sequential and has no use for " + other + "; leave one out");
    }
    return new Settings(
        model.readParameters(site.follows() ? _ -> {} : screen::tell),
        until == null
            ? OptionalDouble.empty()
            : OptionalDouble.of(Quantities.time("--until", until)),
        anyWhole("--seed", seed),
        workers == null
            ? OptionalInt.empty()
            : OptionalInt.of((int) Quantities.whole("--workers", workers, 1, Settings.MAX_WORKERS)),
        check == null ? OptionalLong.empty() : OptionalLong.of(anyWhole("--check", check)),
        memoryBytes(),
        plugins.names(),
        screen.out(),
        screen.err(),
        new Plan(
            namedMode(),
            swaps(),
            paused,
            !plugins.tuning().isEmpty() || !plugins.deploy.isEmpty()));
  }

  /** Has the run start in a mode, unless the options name one. */
  public void defaultTo(Mode fallback) {
    if (namedMode().isEmpty()) {
      mode = fallback.word();
    }
  }

  Optional<Mode> namedMode() {
    return plain ? Optional.of(Mode.PLAIN) : Optional.ofNullable(mode).map(Mode::named);
  }

  /** Returns whether the run is plain from start to end, and so needs only the plain engine. */
  boolean staysPlain() {
    return namedMode().equals(Optional.of(Mode.PLAIN)) && !swapsMode();
  }

  private boolean swapsMode() {
    return swaps().stream().anyMatch(each -> Mode.isRole(each.role()));
  }

  private List<Plan.Swap> swaps() {
    return swap.stream().map(RunOptions::swap).toList();
  }

  /** Returns whether an option was given that the plain engine ignores. */
  boolean concernParallelEngine() {
    return memory != null
        || !plugins.tuning().isEmpty()
        || !plugins.names().isEmpty()
        || !swap.isEmpty();
  }

  private static Plan.Swap swap(String word) {
    Matcher parts = SWAP.matcher(word);
    if (!parts.matches()) {
      throw Mistakes.usage(
          "--swap takes T:ROLE=NAME, as in 50:checkpoint=full, not '" + word + "'");
    }
    double time = Quantities.time("--swap", parts.group(1));
    return Mode.isRole(parts.group(2))
        ? new Plan.Swap(time, Mode.ROLE, Mode.named(parts.group(3)).word())
        : new Plan.Swap(time, Role.named(parts.group(2)).word(), parts.group(3));
  }

  /** Returns the number that {@code --ranks} gives, or zero. */
  int askedRanks() {
    return ranks == null ? 0 : (int) Quantities.whole("--ranks", ranks, 1, Cluster.MAX_RANKS);
  }

  long memoryBytes() {
    if (memory != null) {
      return Quantities.bytes(
          "--memory", memory, Settings.MIN_MEMORY_BYTES, Settings.MAX_MEMORY_BYTES);
    }
    // Unlike the machine's own figure, this one heeds a container's limit.
    long total =
        ((OperatingSystemMXBean) ManagementFactory.getOperatingSystemMXBean()).getTotalMemorySize();
    return Settings.defaultMemory(total, site.neighbours());
  }

  private static long anyWhole(String option, String text) {
    return Quantities.whole(option, text, Long.MIN_VALUE, Long.MAX_VALUE);
  }
}
