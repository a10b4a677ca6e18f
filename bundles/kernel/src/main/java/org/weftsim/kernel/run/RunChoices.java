package org.weftsim.kernel.run;

import java.util.ArrayDeque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.function.DoubleSupplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.weftsim.jit.DontOptimize;
import org.weftsim.run.Mode;
import org.weftsim.run.Plan;
import org.weftsim.run.Role;

/** The mode and the plugins that a run has been asked to use, as swaps change them at its cuts. */
@DontOptimize
final class RunChoices {
  private static final Logger LOG = LoggerFactory.getLogger(RunChoices.class);

  private final RunParts run;
  private final Backends backends;
  private final StretchRecorder stretches;
  private final Runnable onNewMode;
  private final Queue<Plan.Swap> swaps;
  private List<Role> lacking = List.of();
  private long modeSwaps;

  RunChoices(RunParts run, Backends backends, StretchRecorder stretches, Runnable onNewMode) {
    this.run = run;
    this.backends = backends;
    this.stretches = stretches;
    this.onNewMode = onNewMode;
    this.swaps = new ArrayDeque<>(run.config().swaps());
  }

  /** Returns the roles that have no plugin. The run cannot go on without them. */
  List<Role> lacking() {
    return lacking;
  }

  long modeSwaps() {
    return modeSwaps;
  }

  /** Returns the time of the next planned swap, or infinity. */
  double nextSwap() {
    return swaps.isEmpty() ? Double.POSITIVE_INFINITY : swaps.element().time();
  }

  /** Asks for a role's plugin, or for a mode. */
  void choose(String role, String name) {
    if (Mode.isRole(role)) {
      Mode before = run.modes().shown();
      run.modes().choose(Mode.named(name));
      modeSwaps += run.modes().shown() == before ? 0 : 1;
      onNewMode.run();
    } else {
      run.wanted().put(Role.named(role), name);
      backends.current().prefer(Role.named(role), name);
    }
  }

  /**
   * Puts in place what has been asked for, and makes the planned swaps up to a time.
   *
   * @param reached the latest time that the run has paused at
   */
  void apply(double reached, double upTo) {
    List<Role> before = lacking;
    update(() -> Math.max(reached, backends.progress().time()));
    while (lacking.isEmpty() && nextSwap() <= upTo && nextSwap() < backends.current().until()) {
      Plan.Swap swap = swaps.remove();
      choose(swap.role(), swap.name());
      update(swap::time);
    }
    for (Role role : lacking) {
      if (!before.contains(role)) {
        LOG.warn("the run is paused: it has no {} plugin; start one to go on", role.word());
      }
    }
  }

  private void update(DoubleSupplier time) {
    lacking = backends.current().updatePlugins();
    run.timeline().note(this::names, time);
    stretches.note(run.modes().shown(), time, backends::stats);
  }

  private Map<String, String> names() {
    Map<String, String> names = new LinkedHashMap<>(backends.current().plugins());
    names.put(Mode.ROLE, run.modes().shown().word());
    return names;
  }
}
