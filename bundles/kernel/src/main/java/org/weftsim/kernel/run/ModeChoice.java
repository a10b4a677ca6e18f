package org.weftsim.kernel.run;

import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.weftsim.kernel.control.ControlRequest;
import org.weftsim.run.Mode;
import org.weftsim.run.OneCoreReason;
import org.weftsim.run.Plan;
import org.weftsim.run.ProgramSource;
import org.weftsim.run.RunFailure;
import org.weftsim.run.Settings;
import org.weftsim.run.StateLocation;

/** Which modes a run may use, by what the user has asked for and what the model allows. */
final class ModeChoice {
  private static final Set<Mode> ALL = EnumSet.range(Mode.PLAIN, Mode.TIMEWARP);

  private final RunConfig config;
  private final ProgramSource.Profile profile;
  private Set<Mode> asked;

  /** Where the state has to stay, if it has to. */
  private @Nullable StateLocation pinned;

  /** Throws a {@link RunFailure} if the run cannot have a mode that its plan names. */
  ModeChoice(RunConfig config) {
    this.config = config;
    this.profile = config.source().profile();
    this.asked =
        config
            .settings()
            .plan()
            .mode()
            .map(mode -> modesOf(config, mode))
            .orElseGet(() -> implied(config));
    List<Mode> later =
        config.swaps().stream()
            .filter(swap -> Mode.isRole(swap.role()))
            .map(swap -> Mode.named(swap.name()))
            .toList();
    if (!profile.movable()) {
      pinned =
          preferred(
              asked,
              later.stream()
                  .filter(mode -> mode != Mode.AUTO)
                  .map(Mode::location)
                  .findFirst()
                  .orElse(profile.suits()));
    }
    later.forEach(this::checked);
  }

  private static Set<Mode> modesOf(RunConfig config, Mode mode) {
    if (!config.isOnRanks()) {
      return mode == Mode.AUTO ? ALL : EnumSet.of(mode);
    }
    if (mode == Mode.PLAIN) {
      throw new RunFailure(
          RunFailure.Kind.USAGE,
          "ranks have no mode 'plain', since a Java heap is one process's; choose sequential, or"
              + " leave out --ranks");
    }
    // Whoever asks for ranks has ruled out one core, unless the parallel modes lose by far.
    return mode == Mode.AUTO
        ? EnumSet.range(config.isChecked() ? Mode.SEQUENTIAL : Mode.WINDOW, Mode.TIMEWARP)
        : EnumSet.of(mode);
  }

  /** Whoever names a plugin or steers the run means it to use all the plugins. */
  private static boolean keepsToTimeWarp(RunConfig config) {
    return !config.wanted().isEmpty()
        || !config.swaps().stream().allMatch(swap -> Mode.isRole(swap.role()))
        || config.settings().plan().paused();
  }

  private static Set<Mode> implied(RunConfig config) {
    Settings settings = config.settings();
    if (keepsToTimeWarp(config)) {
      return EnumSet.of(Mode.TIMEWARP);
    } else if (config.isOnRanks()) {
      return EnumSet.of(Mode.WINDOW, Mode.TIMEWARP);
    } else if (settings.workers().isEmpty()) {
      return ALL;
    } else if (settings.workers().getAsInt() > 1) {
      return EnumSet.of(Mode.WINDOW, Mode.TIMEWARP);
    }
    return EnumSet.of(config.isChecked() ? Mode.TIMEWARP : Mode.SEQUENTIAL);
  }

  /** Returns one place if some modes allow it, and else the other. */
  private static StateLocation preferred(Set<Mode> modes, StateLocation place) {
    return modes.stream().anyMatch(mode -> mode.location() == place)
        ? place
        : modes.iterator().next().location();
  }

  /** Takes another mode, or throws a {@link RunFailure} if the run cannot have it. */
  void choose(Mode mode) {
    asked = checked(mode);
    if (profile.movable()) {
      pinned = null;
    }
  }

  private Set<Mode> checked(Mode mode) {
    Set<Mode> modes = modesOf(config, mode);
    StateLocation place = pinned;
    if (!profile.movable() && place != null && preferred(modes, place) != place) {
      throw new RunFailure(
          RunFailure.Kind.USAGE,
          ("the run cannot change to the mode '%s': a model that calls C, uses a library or does"
               + " I/O in a static initializer cannot move between the Java heap and native memory;"
               + " start it in that mode")
              .formatted(mode.word()));
    }
    return modes;
  }

  /** Keeps the state in one place, until the user chooses a mode. */
  void pin(StateLocation place) {
    pinned = place;
  }

  /** Returns the mode as the user would name it. */
  Mode shown() {
    return asked.size() == 1 ? asked.iterator().next() : Mode.AUTO;
  }

  /** Returns whether the state is on the heap only by Weft's choice, so that --memory bounds it. */
  boolean boundsHeap() {
    return asked.size() > 1 && !config.isChecked();
  }

  /** Returns whether the state may go into stocks. */
  boolean mayLeaveHeap() {
    return pinned != StateLocation.HEAP;
  }

  /** Returns where to build the model, given whether the heap has room for a state. */
  StateLocation firstLocation(boolean heapHasRoom) {
    Plan plan = config.settings().plan();
    if (pinned != null) {
      boolean crowded = !heapHasRoom && asked.size() > 1 && config.swaps().isEmpty();
      pinned = crowded ? StateLocation.STOCKS : pinned;
      return pinned;
    } else if (plan.paused()) {
      return StateLocation.STOCKS;
    }
    boolean heap =
        config.isChecked()
            ? config.settings().check().getAsLong() % 2 == 0
            : profile.suits() == StateLocation.HEAP && heapHasRoom && !plan.tunesPlugins();
    return preferred(asked, heap ? StateLocation.HEAP : StateLocation.STOCKS);
  }

  /** Returns what a controller is to choose from, for a state in a place and so many threads. */
  ControlRequest request(StateLocation now, int threadsHere) {
    int threads = threadsHere * config.ranks();
    Set<Mode> modes = EnumSet.copyOf(asked);
    if (pinned != null) {
      modes.removeIf(mode -> mode.location() != pinned);
    }
    if (modes.isEmpty()) {
      modes.add(now == StateLocation.HEAP ? Mode.PLAIN : Mode.SEQUENTIAL);
    }
    if (modes.contains(Mode.TIMEWARP) && (profile.callsC() || threads == 1)) {
      modes.remove(Mode.WINDOW);
    }
    if (modes.contains(Mode.SEQUENTIAL) && threads == 1 && !config.isChecked()) {
      modes.remove(Mode.TIMEWARP);
    }

    return new ControlRequest(
        modes,
        preferred(modes, now),
        threads,
        config.warmUp(),
        threads > 1 && !keepsToTimeWarp(config) && !config.settings().plan().tunesPlugins(),
        config.isOnRanks() ? config.ranks() : 0);
  }

  /** Returns why no parallel mode could help with so many threads, if none could. */
  Optional<OneCoreReason> barrier(int threads) {
    if (config.isChecked() || !(asked.contains(Mode.WINDOW) || asked.contains(Mode.TIMEWARP))) {
      return Optional.of(OneCoreReason.CHOSEN);
    } else if (threads == 1 && !config.isOnRanks()) {
      return Optional.of(
          config.settings().workers().orElse(0) == 1
              ? OneCoreReason.CHOSEN
              : OneCoreReason.ONE_WORKER);
    }
    return pinned == StateLocation.HEAP ? Optional.of(OneCoreReason.CANNOT_MOVE) : Optional.empty();
  }
}
