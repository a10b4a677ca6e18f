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
import org.weftsim.kernel.lp.Placement;
import org.weftsim.kernel.plugin.CheckedGranulation;
import org.weftsim.kernel.plugin.CheckedGvtAgent;
import org.weftsim.kernel.plugin.PluginCatalog;
import org.weftsim.kernel.plugin.PluginLedger;
import org.weftsim.kernel.plugin.Provider;
import org.weftsim.kernel.plugin.TimedDetection;
import org.weftsim.run.Role;
import org.weftsim.run.RunFailure;
import org.weftsim.spi.GvtAgent;
import org.weftsim.spi.SyncPolicy;

/** The plugins that a run uses. They change only here, at a cut. */
public final class ActivePlugins implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(ActivePlugins.class);

  private final Workers workers;
  private final PluginCatalog.Lease lease;
  private final Map<Role, String> wanted;
  private final Map<Role, Provider> current = new EnumMap<>(Role.class);
  private final Set<Role> everFilled = new HashSet<>();

  private final Partitioner partitioner;
  private final PluginLedger ledger;
  private final PluginCatalog catalog;

  /** The plugin that each role has lost, until it is back. */
  private final Map<Role, String> lost = new EnumMap<>(Role.class);

  private volatile boolean stale = true;
  private boolean sharesLoad;
  private long swaps;

  /** Creates an empty set that prefers the named plugins. */
  public ActivePlugins(
      Workers workers, PluginCatalog catalog, Map<Role, String> wanted, PluginLedger ledger) {
    this.workers = workers;
    this.ledger = ledger;
    this.catalog = catalog;
    this.wanted = new HashMap<>(wanted);
    this.partitioner = new Partitioner(workers);
    this.lease = catalog.lease(workers.context().signals(), this::review);
  }

  /** Prefers a plugin from the next update on. */
  public void prefer(Role role, String name) {
    wanted.put(role, name);
    stale = true;
  }

  private void review() {
    stale = true;
    workers.context().signals().requestCut();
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

  /** Returns how often an LP has moved, to share the load or to join a group. */
  public long moves() {
    return partitioner.moves();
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

  /** Puts the LPs on the first few workers, or on all. Returns whether that has moved them. */
  public boolean use(int number) {
    int before = workers.inUse();
    workers.setInUse(number);
    if (workers.inUse() == before || !current.containsKey(Role.SCHEDULER)) {
      return false;
    }
    placeAfter(() -> {});
    return true;
  }

  /**
   * Takes all LPs from their workers, lets an action change which are on this rank, and places them
   * anew.
   */
  public void placeAfter(Runnable change) {
    retire(Role.SCHEDULER);
    change.run();
    install(Objects.requireNonNull(current.get(Role.SCHEDULER)));
  }

  /** Carries out what the last survey has planned for a cut, and returns whether it had. */
  public boolean repartition() {
    return workers
        .planner()
        .carryOut(
            next -> {
              partitioner.moveTo(next);
              reinstall(Role.CHECKPOINT, Role.SAVING);
            });
  }

  /** Returns whether the plugins let LPs move to share the load. */
  public boolean sharesLoad() {
    return sharesLoad;
  }

  /** Moves LPs outside any survey. All groups end, since it may part their members. */
  public void moveTo(Placement next) {
    partitioner.moveTo(next);
    reinstall(Role.CHECKPOINT, Role.SAVING, Role.SYNC);
  }

  /** Gives each worker a fresh GVT agent, for a phase of speculation. */
  public void beginPhase(double horizon) {
    Provider gvt = Objects.requireNonNull(current.get(Role.GVT));
    List<GvtAgent> agents = workers.ranks().span(CheckedGvtAgent.open(gvt, workers, LOG::warn));
    if (workers.globals().beginPhase()) {
      workers.forgetAll();
    }
    for (int id = 0; id < agents.size(); id++) {
      workers.all().get(id).beginPhase(horizon, agents.get(id));
    }
  }

  private void fill(Role role, Set<Provider> unfit) {
    Provider next = lease.holdBest(role, wanted.get(role), unfit);
    if (Objects.equals(next, current.get(role))) {
      return;
    }
    try {
      Provider old = current.get(role);
      replace(role, next == null ? null : next.in(ledger));
      tellOfFallback(role, old, next);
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

  /** Nobody has asked for such a swap, and it changes what the run measures. */
  private void tellOfFallback(Role role, @Nullable Provider old, @Nullable Provider next) {
    if (next == null) {
      return;
    }
    if (lost.remove(role, next.name())) {
      LOG.warn("the {} plugin '{}' is back", role.word(), next.name());
    } else if (old != null
        && !old.name().equals(next.name())
        && !catalog.providers(role).contains(old)) {
      lost.putIfAbsent(role, old.name());
      LOG.warn(
          "the {} plugin '{}' has gone, and '{}' takes over", role.word(), old.name(), next.name());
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
      boolean replaces = !everFilled.add(role);
      swaps += replaces ? 1 : 0;
      ledger.enter(next, replaces);
      LOG.debug("the {} plugin is now '{}'", role.word(), next.name());
    }
  }

  private void retire(Role role) {
    switch (role) {
      case SCHEDULER -> partitioner.vacate();
      case CHECKPOINT -> workers.forgetAll();
      case SYNC -> {
        workers.all().forEach(worker -> worker.groups().dissolve());
        workers.planner().close();
      }
      // The plan stands, so the groups form again under the next plugin.
      case GROUPLOG -> workers.all().forEach(worker -> worker.groups().dissolve());
      case GVT, SAVING, DETECT, ECS -> {}
    }
  }

  private void install(Provider plugin) {
    if (plugin.role() == Role.SCHEDULER) {
      partitioner.placeBy(plugin);
      reinstall(Role.CHECKPOINT, Role.SAVING, Role.SYNC);
    } else if (plugin.role() == Role.DETECT) {
      workers.context().natives().guardWith(new TimedDetection(plugin));
    } else if (plugin.role() == Role.SYNC) {
      SyncPolicy policy = CheckedGranulation.open(plugin, workers, this::neighbourhoodOf);
      sharesLoad = partitioner.isMovable() && policy.sharesLoad();
      workers.planner().open(policy, partitioner.isMovable());
      workers.all().forEach(worker -> worker.meetBy(policy));
    }
    workers.all().forEach(worker -> worker.install(plugin, partitioner.partition(worker.id())));
  }

  private int neighbourhoodOf(int lp) {
    int worker = workers.workerNumber(lp);
    if (worker >= workers.size()) {
      return -1;
    }
    return partitioner.isMovable() ? 0 : worker;
  }

  /** Opens plugins anew, since the partitions have changed under them. */
  private void reinstall(Role... roles) {
    Stream.of(roles).flatMap(role -> Stream.ofNullable(current.get(role))).forEach(this::install);
  }

  /** Gives the checkpointer back its logs, at the cut that ends a run. */
  public void finish() {
    verifyOrder();
    workers.forgetGroupsAndLogs();
  }

  /** At a cut: fails if the scheduler has kept back an event that should have run by now. */
  public void verifyOrder() {
    if (current.containsKey(Role.SCHEDULER)) {
      workers.all().forEach(worker -> worker.pending().verifyOrder());
    }
  }

  /** Once memory has run out: fails if much of it is what the checkpointer has not freed. */
  public void verifyLogsFreed() {
    Provider checkpoint = current.get(Role.CHECKPOINT);
    long leaked = workers.sum(worker -> worker.context().saver().bytesLeaked());
    if (checkpoint != null && leaked > workers.context().heap().limitBytes() / 4) {
      throw checkpoint.mistake(
          "discard, release or reset",
          "memory has run out, and it has not freed %d KB though it has no log left"
              .formatted(leaked >> 10));
    }
  }

  @Override
  public void close() {
    workers.all().forEach(worker -> worker.pending().close());
    lease.close();
  }
}
