package org.weftsim.kernel.cut;

import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.weftsim.engine.RunFailure;
import org.weftsim.kernel.event.SlotEvents;
import org.weftsim.kernel.lp.Annex;
import org.weftsim.kernel.lp.Counters;
import org.weftsim.kernel.plugin.Catalog;
import org.weftsim.kernel.plugin.Provider;
import org.weftsim.kernel.plugin.Role;
import org.weftsim.kernel.worker.Worker;
import org.weftsim.memory.Rows;
import org.weftsim.spi.Agenda;
import org.weftsim.spi.Clock;
import org.weftsim.spi.Events;
import org.weftsim.spi.Gvt;
import org.weftsim.spi.GvtAgent;
import org.weftsim.spi.Partition;
import org.weftsim.spi.Schedule;
import org.weftsim.spi.Scheduler;

/** The plugins that a run uses. They change only here, at a cut. */
public final class Lineup implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Lineup.class);

  private final Team team;
  private final Catalog.Lease lease;
  private final Map<Role, String> wanted;
  private final Map<Role, Provider> current = new EnumMap<>(Role.class);
  private final Set<Role> everFilled = new HashSet<>();

  private final Unplaced unplaced = new Unplaced();

  private final int[] partitionSizes;
  private volatile boolean stale = true;
  private long swaps;

  /** Creates an empty lineup that prefers the named plugins. */
  public Lineup(Team team, Catalog catalog, Map<Role, String> wanted) {
    this.team = team;
    this.wanted = new HashMap<>(wanted);
    this.partitionSizes = new int[team.workers()];
    this.lease = catalog.lease(this::review);
  }

  /** Prefers a plugin from the next update on. */
  public void prefer(Role role, String name) {
    wanted.put(role, name);
    stale = true;
  }

  private void review() {
    stale = true;
    team.stage().signals().requestCut();
  }

  /** Returns the name of the plugin in each role that has one. */
  public Map<String, String> names() {
    Map<String, String> names = new LinkedHashMap<>();
    current.forEach((role, provider) -> names.put(role.word(), provider.name()));
    return names;
  }

  public long swaps() {
    return swaps;
  }

  /** Brings in the best plugin for each role, and returns the roles that have none. */
  public List<Role> update() {
    if (stale) {
      stale = false;
      for (Role role : Role.values()) {
        fill(role, new HashSet<>());
      }
    }
    return Stream.of(Role.values()).filter(role -> !current.containsKey(role)).toList();
  }

  /** Puts every LP on the first worker, or spreads them over all again. */
  public void gather(boolean wanted) {
    int before = team.inUse();
    Provider scheduler = current.get(Role.SCHEDULER);
    team.setGathered(wanted);
    if (team.inUse() != before && scheduler != null) {
      retire(Role.SCHEDULER);
      install(scheduler);
    }
  }

  /** Gives each worker a fresh GVT agent, for a phase of speculation. */
  public void beginPhase(double horizon) {
    Provider gvt = Objects.requireNonNull(current.get(Role.GVT));
    List<GvtAgent> agents = gvt.call(Gvt.class, plugin -> List.copyOf(plugin.open(team)));
    if (agents.size() != team.workers()) {
      throw gvt.blame(new IllegalStateException("it must return one agent for each worker"));
    }
    agents = team.elsewhere().span(agents);
    for (int id = 0; id < agents.size(); id++) {
      team.members().get(id).beginPhase(horizon, agents.get(id), gvt.name());
    }
  }

  private void fill(Role role, Set<Provider> unfit) {
    Provider next = lease.holdBest(role, wanted.get(role), unfit);
    if (Objects.equals(next, current.get(role))) {
      return;
    }
    try {
      replace(role, next);
    } catch (RunFailure failure) {
      // A mistyped setting stops a run from starting, but must not cost one that is under way.
      if (next == null || failure.kind() != RunFailure.Kind.USAGE || !everFilled.contains(role)) {
        throw failure;
      }
      LOG.warn(
          "the {} plugin '{}' is passed over: {}", role.word(), next.name(), failure.getMessage());
      current.remove(role);
      lease.drop(next);
      unfit.add(next);
      fill(role, unfit);
    }
  }

  private void replace(Role role, @Nullable Provider next) {
    Provider old = current.remove(role);
    if (old != null) {
      retire(role);
      lease.drop(old);
    }
    if (next != null) {
      current.put(role, next);
      install(next);
      swaps += everFilled.add(role) ? 0 : 1;
      LOG.debug("the {} plugin is now '{}'", role.word(), next.name());
    }
  }

  private void retire(Role role) {
    if (role == Role.CHECKPOINT || role == Role.SCHEDULER) {
      team.forgetAll();
    }
    if (role == Role.SCHEDULER) {
      for (Worker worker : team.members()) {
        unplaced.takeAll(worker);
      }
    }
  }

  private void install(Provider plugin) {
    if (plugin.role() == Role.SCHEDULER) {
      place(plugin);
      // The partitions have changed under the plugins that serve them.
      Stream.of(Role.CHECKPOINT, Role.SAVING, Role.SYNC)
          .flatMap(role -> Stream.ofNullable(current.get(role)))
          .forEach(this::install);
    }
    for (int id = 0; id < team.workers(); id++) {
      team.members().get(id).install(plugin, new Share(partitionSizes[id], team));
    }
  }

  private void place(Provider plugin) {
    Schedule schedule = plugin.call(Scheduler.class, scheduler -> scheduler.open(team));
    for (int id = 0; id < team.workers(); id++) {
      Worker worker = team.members().get(id);
      int number = id;
      Events events = new SlotEvents(worker.view());
      Agenda agenda = plugin.call(Scheduler.class, _ -> schedule.agenda(number, events));
      worker.pending().moveTo(agenda, plugin.name());
      worker.runner().addUnfinished(-worker.runner().unfinished());
      partitionSizes[id] = 0;
    }
    for (int lp = 0; lp < team.lps(); lp++) {
      if (team.isAway(lp)) {
        team.placement().place(lp, team.workers());
        continue;
      }
      int id = team.inUse() == 1 ? 0 : workerOf(plugin, schedule, team.elsewhere().standIn(lp));
      team.placement().place(lp, id);
      Worker worker = team.workerOf(lp);
      long row = worker.view().row(lp);
      Annex.setIndex(row, partitionSizes[id]++);
      worker.runner().addUnfinished(Counters.isFinished(Rows.base(row)) ? 0 : 1);
    }
    unplaced.giveAll(team);
  }

  private int workerOf(Provider plugin, Schedule schedule, int lp) {
    try {
      return Objects.checkIndex(schedule.workerOf(lp), team.workers());
    } catch (RuntimeException | Error e) {
      throw plugin.blame(e);
    }
  }

  /** Gives the checkpointer back its logs, at the cut that ends a run. */
  public void finish() {
    team.forgetAll();
  }

  @Override
  public void close() {
    lease.close();
  }

  private record Share(int size, Clock clock) implements Partition {
    @Override
    public long nanoTime() {
      return clock.nanoTime();
    }
  }
}
