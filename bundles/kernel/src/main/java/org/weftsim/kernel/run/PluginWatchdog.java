package org.weftsim.kernel.run;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.weftsim.kernel.plugin.PluginFrame;
import org.weftsim.kernel.plugin.Provider;

/**
 * Notices that a plugin does not return from a call, from looks at the stacks of a run that commits
 * nothing. It may only be slow, or be in a debugger, so that earns a warning and no more.
 */
final class PluginWatchdog {
  static final long MILLIS_PER_LOOK = 250;
  static final int LOOKS_TO_WARN = 12;

  /** A run that is to end is given up sooner than the command stops waiting for it. */
  static final int LOOKS_TO_GIVE_UP = 4;

  /**
   * Successive looks that have found a thread in one call.
   *
   * @param ownFault whether any found it outside the kernel, which may wait for the output's reader
   */
  private record Streak(PluginFrame frame, int looks, boolean ownFault) {}

  private final Consumer<String> warnings;
  private Map<Long, Streak> streaks = Map.of();
  private boolean warned;
  private int looksWhileEnding;

  PluginWatchdog(Consumer<String> warnings) {
    this.warnings = warnings;
  }

  /** Hears that the run has moved since the last look. */
  void sawProgress() {
    streaks = Map.of();
    warned = false;
  }

  /**
   * Looks at a run that has not moved, and returns whether to give it up.
   *
   * @param stacks by the threads' ids
   * @param ending whether the run has failed or has been interrupted
   */
  boolean look(Map<Long, StackTraceElement[]> stacks, List<Provider> plugins, boolean ending) {
    Map<Long, Streak> next = new HashMap<>();
    stacks.forEach(
        (thread, stack) ->
            PluginFrame.on(stack, plugins)
                .ifPresent(frame -> next.put(thread, extend(thread, frame))));
    streaks = next;
    boolean due = ending && ++looksWhileEnding >= LOOKS_TO_GIVE_UP;
    Optional<PluginFrame> stuck = stuckFor(due ? LOOKS_TO_GIVE_UP : LOOKS_TO_WARN);
    if (stuck.isPresent() && !warned) {
      warned = true;
      warnings.accept(
          "%s does not return from %s\n    at %s"
              .formatted(stuck.get().plugin(), stuck.get().call(), stuck.get().place()));
    }
    return due && stuck.isPresent();
  }

  private Streak extend(long thread, PluginFrame frame) {
    Streak before = streaks.get(thread);
    return before == null || !before.frame().isSameCall(frame)
        ? new Streak(frame, 1, !frame.inKernel())
        : new Streak(frame, before.looks() + 1, before.ownFault() || !frame.inKernel());
  }

  private Optional<PluginFrame> stuckFor(int looks) {
    return streaks.values().stream()
        .filter(streak -> streak.ownFault() && streak.looks() >= looks)
        .map(Streak::frame)
        .findFirst();
  }
}
