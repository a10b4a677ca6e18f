package org.weftsim.itests.soak;

import com.example.undo.UndoCheckpointing;
import java.io.OutputStream;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.weftsim.itests.harness.Trial;
import org.weftsim.itests.kernel.Engines;
import org.weftsim.itests.ranks.Loopback;
import org.weftsim.kernel.plugin.Provider;
import org.weftsim.kernel.run.ParallelEngine;
import org.weftsim.mpi.MpiCluster;
import org.weftsim.plain.PlainEngine;
import org.weftsim.run.Engine;
import org.weftsim.run.InProcessRanks;
import org.weftsim.run.Mode;
import org.weftsim.run.Network;
import org.weftsim.run.Plan;
import org.weftsim.run.Role;
import org.weftsim.run.Run;
import org.weftsim.run.Settings;

/**
 * How a model runs from its start or a save, to the next save or its end.
 *
 * @param ranks 0 for the sequential engine
 * @param workers 0 to leave their number, and whether to speculate, to the engine
 */
record Leg(
    double until,
    int ranks,
    int workers,
    OptionalLong check,
    int megabytes,
    Optional<Mode> mode,
    Map<String, String> plugins,
    Map<String, Integer> tuning,
    List<Plan.Swap> swaps) {
  private static final List<Role> ROLES =
      List.of(Role.SCHEDULER, Role.GVT, Role.CHECKPOINT, Role.SAVING, Role.SYNC, Role.GROUPLOG);

  static Leg sequential(double until) {
    return new Leg(
        until, 0, 0, OptionalLong.empty(), 256, Optional.empty(), Map.of(), Map.of(), List.of());
  }

  /** For a long run, which left to itself goes in windows. */
  static Leg windowed(Dice dice, double until) {
    int ranks = dice.among(1, 1, 1, 2);
    int workers = ranks > 1 ? 1 : dice.among(0, 2, 2, 3, 4);
    return new Leg(
        until,
        ranks,
        workers,
        OptionalLong.empty(),
        dice.among(32, 256),
        Optional.empty(),
        Map.of(),
        Map.of(),
        dice.oneIn(3) ? modeSwaps(dice, until, ranks) : List.of());
  }

  static Leg random(Dice dice, double until, boolean threads) {
    int ranks = dice.among(1, 1, 1, 1, 1, 1, 2, 3);
    int workers = ranks > 1 ? dice.between(1, 2) : dice.among(1, 2, 2, 2, 3, 3, 4, 7);
    if (threads && ranks == 1 && dice.oneIn(8)) {
      workers = 0;
    }
    // Ranks have a GVT of their own.
    List<Role> roles = ROLES.stream().filter(role -> ranks == 1 || role != Role.GVT).toList();
    Map<String, String> plugins = new TreeMap<>();
    for (Role role : roles) {
      if (!dice.oneIn(3)) {
        plugins.put(role.word(), plugin(dice, role));
      }
    }
    List<Plan.Swap> swaps = new ArrayList<>();
    for (int i = dice.among(0, 0, 1, 2, 6); i > 0 && until > 0; i--) {
      Role role = dice.among(roles);
      swaps.add(new Plan.Swap(dice.timeBefore(until), role.word(), plugin(dice, role)));
    }

    if (threads && dice.oneIn(4)) {
      // As most users do.
      plugins.clear();
      swaps.clear();
    }
    if (dice.oneIn(3)) {
      swaps.addAll(modeSwaps(dice, until, ranks));
    }
    swaps.sort(Comparator.comparingDouble(Plan.Swap::time));
    // A named plugin means Time Warp, so the other modes meet most plugins only by being named too.
    Optional<Mode> mode =
        dice.oneIn(3)
            ? Optional.empty()
            : Optional.of(dice.oneIn(2) ? Mode.AUTO : mode(dice, ranks));
    OptionalLong check = threads ? OptionalLong.empty() : OptionalLong.of(dice.between(0, 999_999));
    int megabytes = dice.among(4, 4, 8, 32, 256);
    return new Leg(until, ranks, workers, check, megabytes, mode, plugins, tuning(dice), swaps);
  }

  private static List<Plan.Swap> modeSwaps(Dice dice, double until, int ranks) {
    return Stream.generate(
            () -> new Plan.Swap(dice.timeBefore(until), Mode.ROLE, mode(dice, ranks).word()))
        .limit(until > 0 ? dice.between(1, 4) : 0)
        .toList();
  }

  private static Mode mode(Dice dice, int ranks) {
    return ranks > 1
        ? dice.among(List.of(Mode.SEQUENTIAL, Mode.WINDOW, Mode.TIMEWARP, Mode.AUTO))
        : dice.among(List.of(Mode.values()));
  }

  private static String plugin(Dice dice, Role role) {
    Stream<String> names =
        engine(1, Map.of()).catalog().providers(role).stream().map(Provider::name);
    return dice.among(names.filter(name -> !name.equals("mpi")).toList());
  }

  /** Has a user's plugin too, and a thread for each worker, so that the system preempts them. */
  private static ParallelEngine engine(int workers, Map<String, Integer> tuning) {
    ParallelEngine engine = new ParallelEngine(Math.max(2, workers), Duration.ZERO);
    engine.catalog().add(new Provider(Role.CHECKPOINT, "undo", -1, new UndoCheckpointing()));
    return Engines.equip(engine, tuning);
  }

  private static Map<String, Integer> tuning(Dice dice) {
    Map<String, Integer> tuning = new TreeMap<>();
    tuning.put("sparse.interval", dice.among(0, 1, 2, 7, 40));
    tuning.put("incremental.period", dice.among(0, 1, 3, 20));
    tuning.put("ltf.lead", dice.among(0, 0, 16, 256, 8192));
    tuning.put("cs.inline", dice.among(0, 1, 1));
    tuning.put("cs.share", dice.among(0, 1, 1));
    tuning.put("glp.share", dice.among(0, 1, 1));
    if (!dice.oneIn(3)) {
      // Groups form at once, whatever they gain.
      tuning.putAll(Map.of("glp.dependency", 1, "glp.cost", 0, "glp.life", dice.among(1, 1, 4)));
    }
    return tuning;
  }

  Settings settings(Specimen specimen, OutputStream out, OutputStream err) {
    Trial trial =
        specimen.trial(until).memory(((long) megabytes << 20) + specimen.extraBytes(ranks));
    if (workers > 0) {
      trial.workers(workers);
    }
    check.ifPresent(trial::check);
    plugins.forEach(trial::plugin);
    return trial.settings(out, err).with(new Plan(mode, swaps, false, false));
  }

  Run start(Specimen specimen, Settings settings) {
    if (ranks == 0) {
      return new PlainEngine().start(specimen.programs(), settings);
    }
    Engine engine = engine(workers, tuning);
    if (ranks == 1) {
      return engine.start(specimen.programs(), settings);
    }
    List<Network> networks =
        check.isPresent()
            ? new MpiCluster().simulate(ranks, check.getAsLong())
            : Loopback.connect(ranks);
    return new InProcessRanks(networks, settings, own -> engine.start(specimen.programs(), own));
  }
}
