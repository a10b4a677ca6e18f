package org.weftsim.kernel.run;

import static org.osgi.service.component.annotations.ReferenceCardinality.MULTIPLE;
import static org.osgi.service.component.annotations.ReferencePolicy.DYNAMIC;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.osgi.service.component.ComponentConstants;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Modified;
import org.osgi.service.component.annotations.Reference;
import org.slf4j.LoggerFactory;
import org.weftsim.kernel.plugin.PluginCatalog;
import org.weftsim.kernel.plugin.Provider;
import org.weftsim.memory.NativeMemory;
import org.weftsim.run.Engine;
import org.weftsim.run.Mode;
import org.weftsim.run.Plan;
import org.weftsim.run.ProgramSource;
import org.weftsim.run.Role;
import org.weftsim.run.Run;
import org.weftsim.run.RunFailure;
import org.weftsim.run.Settings;
import org.weftsim.spi.Checkpointing;
import org.weftsim.spi.Detection;
import org.weftsim.spi.Ecs;
import org.weftsim.spi.GroupLogging;
import org.weftsim.spi.Gvt;
import org.weftsim.spi.Saving;
import org.weftsim.spi.Scheduler;
import org.weftsim.spi.Synchronization;

/**
 * The parallel engine. It knows plugins only by the services that come and go.
 *
 * <p>Its configuration names a plugin under each role's word. That is the choice of new runs that
 * make none, and a change to it reaches those under way.
 */
@Component(
    property = "weft.engine=parallel",
    immediate = true,
    configurationPid = "org.weftsim.kernel")
public final class ParallelEngine implements Engine {
  private static final Duration WARM_UP = Duration.ofSeconds(3);

  private final PluginCatalog catalog = new PluginCatalog();
  private final NativeMemory memory;
  private final int cores;
  private final Duration warmUp;
  private final Map<Role, String> configured = new EnumMap<>(Role.class);
  private final Set<ParallelRun> runs = ConcurrentHashMap.newKeySet();

  /** Creates an engine for this machine. */
  public ParallelEngine() {
    this(new NativeMemory());
  }

  /** The same on the memory bundle's service. */
  @Activate
  public ParallelEngine(@Reference(name = "memory") NativeMemory memory) {
    this(memory, Runtime.getRuntime().availableProcessors(), WARM_UP);
  }

  /** Creates an engine whose runs use at most so many threads, and only one while they warm up. */
  public ParallelEngine(int cores, Duration warmUp) {
    this(new NativeMemory(), cores, warmUp);
  }

  private ParallelEngine(NativeMemory memory, int cores, Duration warmUp) {
    this.memory = memory;
    this.warmUp = warmUp;
    this.cores = cores;
  }

  /** Returns the plugins that runs choose from. */
  public PluginCatalog catalog() {
    return catalog;
  }

  /** Takes a new configuration. */
  @Activate
  @Modified
  public synchronized void configure(Map<String, ?> configuration) {
    for (Role role : Role.values()) {
      Object value = configuration.get(role.word());
      String name = value == null ? "" : value.toString().strip();
      if (!name.equals(configured.getOrDefault(role, ""))) {
        configured.put(role, name);
        runs.forEach(run -> run.prefer(role, name));
        warnIfAbsent(role, name);
      }
    }
  }

  private void warnIfAbsent(Role role, String name) {
    try {
      if (!name.isEmpty() && !runs.isEmpty()) {
        catalog.require(role, name);
      }
    } catch (RunFailure absent) {
      LoggerFactory.getLogger(ParallelEngine.class).warn("{}", absent.getMessage());
    }
  }

  /**
   * Ends the runs, which would otherwise wait for ever for the plugins that are about to be
   * unbound.
   */
  @Deactivate
  void deactivate(int reason) {
    String bundle =
        reason == ComponentConstants.DEACTIVATION_REASON_REFERENCE
            ? "the memory bundle"
            : "the kernel's bundle";
    runs.forEach(run -> run.abandon(bundle + " was stopped during the run"));
  }

  @Override
  public synchronized Run start(ProgramSource source, Settings settings) {
    Map<Role, String> wanted = new EnumMap<>(Role.class);
    settings.plugins().forEach((role, name) -> wanted.put(Role.named(role), name));
    wanted.forEach(catalog::require);
    configured.forEach(wanted::putIfAbsent);
    wanted.values().removeIf(String::isEmpty);

    List<Plan.Swap> swaps = new ArrayList<>(settings.plan().swaps());
    swaps.stream()
        .filter(swap -> !Mode.isRole(swap.role()))
        .forEach(swap -> catalog.require(Role.named(swap.role()), swap.name()));
    swaps.sort(Comparator.comparingDouble(Plan.Swap::time));
    ParallelRun run =
        new ParallelRun(
            new RunConfig(settings, source, memory, catalog, wanted, swaps, cores, warmUp));
    runs.add(run);
    try {
      run.start(() -> runs.remove(run));
    } catch (RuntimeException | Error e) {
      runs.remove(run);
      throw e;
    }
    return run;
  }

  @Reference(cardinality = MULTIPLE, policy = DYNAMIC)
  void addScheduler(Scheduler plugin, Map<String, ?> properties) {
    add(Role.SCHEDULER, plugin, properties);
  }

  void removeScheduler(Scheduler plugin) {
    catalog.remove(Role.SCHEDULER, plugin);
  }

  @Reference(cardinality = MULTIPLE, policy = DYNAMIC)
  void addGvt(Gvt plugin, Map<String, ?> properties) {
    add(Role.GVT, plugin, properties);
  }

  void removeGvt(Gvt plugin) {
    catalog.remove(Role.GVT, plugin);
  }

  @Reference(cardinality = MULTIPLE, policy = DYNAMIC)
  void addCheckpointing(Checkpointing plugin, Map<String, ?> properties) {
    add(Role.CHECKPOINT, plugin, properties);
  }

  void removeCheckpointing(Checkpointing plugin) {
    catalog.remove(Role.CHECKPOINT, plugin);
  }

  @Reference(cardinality = MULTIPLE, policy = DYNAMIC)
  void addSaving(Saving plugin, Map<String, ?> properties) {
    add(Role.SAVING, plugin, properties);
  }

  void removeSaving(Saving plugin) {
    catalog.remove(Role.SAVING, plugin);
  }

  @Reference(cardinality = MULTIPLE, policy = DYNAMIC)
  void addDetection(Detection plugin, Map<String, ?> properties) {
    add(Role.DETECT, plugin, properties);
  }

  void removeDetection(Detection plugin) {
    catalog.remove(Role.DETECT, plugin);
  }

  @Reference(cardinality = MULTIPLE, policy = DYNAMIC)
  void addEcs(Ecs plugin, Map<String, ?> properties) {
    add(Role.ECS, plugin, properties);
  }

  void removeEcs(Ecs plugin) {
    catalog.remove(Role.ECS, plugin);
  }

  @Reference(cardinality = MULTIPLE, policy = DYNAMIC)
  void addSynchronization(Synchronization plugin, Map<String, ?> properties) {
    add(Role.SYNC, plugin, properties);
  }

  void removeSynchronization(Synchronization plugin) {
    catalog.remove(Role.SYNC, plugin);
  }

  @Reference(cardinality = MULTIPLE, policy = DYNAMIC)
  void addGroupLogging(GroupLogging plugin, Map<String, ?> properties) {
    add(Role.GROUPLOG, plugin, properties);
  }

  void removeGroupLogging(GroupLogging plugin) {
    catalog.remove(Role.GROUPLOG, plugin);
  }

  private void add(Role role, Object plugin, Map<String, ?> properties) {
    catalog.add(Provider.of(role, plugin, properties));
  }
}
