package org.weftsim.kernel.plugin;

import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import jdk.internal.vm.annotation.Contended;
import org.jspecify.annotations.Nullable;
import org.weftsim.jit.DontInline;
import org.weftsim.spi.Gvt;
import org.weftsim.spi.GvtAgent;
import org.weftsim.spi.GvtWorker;
import org.weftsim.spi.Key;
import org.weftsim.spi.Simulation;

/**
 * Stands between a worker and a plugin's agent. The plugin decides when the worker reports and
 * commits, but a wrong GVT would free events that are still needed. So the worker makes one report
 * in each of the kernel's own {@link GvtRounds}, and commits each one's result before the next.
 */
@Contended
public final class CheckedGvtAgent implements GvtAgent {
  /** An idle thread sleeps between polls, so this many take seconds. */
  static final int POLLS_TO_STARVE = 1 << 16;

  private final Provider plugin;
  private final GvtAgent agent;
  private final GvtRounds rounds;
  private final int id;
  private final CallTimer polling;
  private final Consumer<String> warnings;
  private final CallGuard guard = new CallGuard();
  private final GvtWorker shown = new Shown();

  @SuppressWarnings("NullAway.Init") // Each poll sets it first.
  private GvtWorker worker;

  private Key lastReport = Key.FIRST;
  private long reported;
  private long committed;
  private long starvedAfter = -1;
  private int polls;

  /** What the worker has thrown, half way through its work. The plugin may have caught it. */
  private @Nullable Throwable failure;

  private CheckedGvtAgent(
      Provider plugin, GvtAgent agent, GvtRounds rounds, int id, Consumer<String> warnings) {
    this.plugin = plugin;
    this.agent = agent;
    this.rounds = rounds;
    this.id = id;
    this.polling = plugin.callTimer("poll", id);
    this.warnings = warnings;
  }

  /** Opens a plugin for a phase of speculation, and returns each worker's agent. */
  public static List<GvtAgent> open(
      Provider plugin, Simulation simulation, Consumer<String> warnings) {
    List<GvtAgent> agents =
        plugin.call(Gvt.class, "open", gvt -> copyOf(gvt.open(plugin.shown(simulation))));
    if (agents.size() != simulation.workers()) {
      throw plugin.mistake(
          "open",
          "it returned %d agents for %d workers".formatted(agents.size(), simulation.workers()));
    }
    GvtRounds rounds = new GvtRounds(agents.size());
    return IntStream.range(0, agents.size())
        .<GvtAgent>mapToObj(id -> new CheckedGvtAgent(plugin, agents.get(id), rounds, id, warnings))
        .toList();
  }

  private static @Nullable List<GvtAgent> copyOf(@Nullable List<GvtAgent> agents) {
    return agents == null ? null : List.copyOf(agents);
  }

  @Override
  public boolean poll(GvtWorker caller) {
    worker = caller;
    boolean released;
    guard.enter(0);
    try {
      long started = polling.start();
      released = agent.poll(shown);
      polling.stop(started);
    } catch (Throwable thrown) {
      throw plugin.blame("poll", failure == null ? thrown : failure);
    } finally {
      guard.leave();
    }
    if (failure != null) {
      throw plugin.blame("poll", failure);
    }
    if (++polls == POLLS_TO_STARVE) {
      noteWait();
    }
    return released;
  }

  /** One worker may be waiting for another's long event. If all wait, it is for the plugin. */
  @DontInline
  private void noteWait() {
    polls = 0;
    if (starvedAfter < committed && worker.wantsRound()) {
      starvedAfter = committed;
      if (rounds.starve(committed)) {
        warnings.accept(
            "the gvt plugin '%s' completes no round, though every worker is waiting for one"
                .formatted(plugin.name()));
      }
    }
  }

  private Key report() {
    catchUp();
    if (reported > committed) {
      rounds.markIrregular();
    } else {
      lastReport = worker.report();
      reported++;
      rounds.report(id, lastReport);
    }
    return lastReport;
  }

  @DontInline
  private void catchUp() {
    GvtRounds.Round latest = rounds.latest();
    if (latest.number() > committed) {
      committed = latest.number();
      polls = 0;
      worker.commit(latest.least());
    }
  }

  private void checkGvt(@Nullable Key gvt) {
    if (gvt == null) {
      throw new PluginMistake("GvtWorker.commit: the GVT is null");
    }
    Key highest = rounds.latest().highest();
    if (gvt.compareTo(highest) > 0 && !rounds.isIrregular()) {
      throw new PluginMistake(
          ("GvtWorker.commit: %s is no GVT; that is the least of one report from every worker,"
                  + " and is at most %s now")
              .formatted(gvt, highest));
    }
  }

  /** The worker, as the plugin sees it. */
  private final class Shown implements GvtWorker {
    @Override
    public boolean wantsRound() {
      guard.check("GvtWorker.wantsRound");
      return worker.wantsRound();
    }

    @Override
    @DontInline
    public Key report() {
      checkCall("GvtWorker.report");
      try {
        return CheckedGvtAgent.this.report();
      } catch (RuntimeException | Error e) {
        failure = e;
        throw e;
      }
    }

    @Override
    @DontInline
    public void commit(Key gvt) {
      checkCall("GvtWorker.commit");
      try {
        checkGvt(gvt);
        catchUp();
      } catch (RuntimeException | Error e) {
        failure = e;
        throw e;
      }
    }

    private void checkCall(String call) {
      guard.check(call);
      if (failure != null) {
        throw new IllegalStateException("the run has failed", failure);
      }
    }
  }
}
