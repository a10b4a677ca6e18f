package org.weftsim.kernel.fake;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;
import org.weftsim.ccall.CallSession;
import org.weftsim.checkpoint.group.LazyGroupLogging;
import org.weftsim.detect.barrier.BarrierDetection;
import org.weftsim.ecs.EcsProtocol;
import org.weftsim.kernel.balance.LoadMonitor;
import org.weftsim.kernel.cluster.RankMember;
import org.weftsim.kernel.cluster.Ranks;
import org.weftsim.kernel.cut.ActivePlugins;
import org.weftsim.kernel.cut.GarbageCollector;
import org.weftsim.kernel.cut.Lockstep;
import org.weftsim.kernel.cut.RemoteRanks;
import org.weftsim.kernel.cut.SharedByWorkers;
import org.weftsim.kernel.cut.Worker;
import org.weftsim.kernel.cut.Workers;
import org.weftsim.kernel.exec.OrderedOutput;
import org.weftsim.kernel.exec.OutsideHost;
import org.weftsim.kernel.exec.RunContext;
import org.weftsim.kernel.exec.RunSignals;
import org.weftsim.kernel.lp.Placement;
import org.weftsim.kernel.plugin.PluginCatalog;
import org.weftsim.kernel.plugin.PluginLedger;
import org.weftsim.kernel.plugin.Provider;
import org.weftsim.kernel.sequential.InOrder;
import org.weftsim.kernel.sequential.SequentialExecutor;
import org.weftsim.kernel.timewarp.TimeWarpCounts;
import org.weftsim.memory.Heap;
import org.weftsim.memory.Refs;
import org.weftsim.memory.Rows;
import org.weftsim.run.Network;
import org.weftsim.run.Role;
import org.weftsim.run.Settings;
import org.weftsim.scheduler.ltf.LtfScheduler;
import org.weftsim.spi.Clock;
import org.weftsim.spi.Saving;
import org.weftsim.sync.cs.CsSynchronization;

/**
 * The kernel's own workers around a {@link ScriptedProgram}, at the cut after every {@code start}.
 * Nothing moves unless the test steps it, and the clock stands still. The LPs are dealt out in
 * blocks of neighbouring ids. Use it {@link OnStateThread}.
 */
public final class ScriptedRun implements AutoCloseable {
  /** The time that no event reaches. */
  public static final double NEVER = Double.POSITIVE_INFINITY;

  private static final long MEMORY_BYTES = 16 << 20;
  private static final Clock STOPPED = () -> 0;

  private final ByteArrayOutputStream out = new ByteArrayOutputStream();
  private final RecordingCheckpoints checkpoints = new RecordingCheckpoints();
  private final PluginCatalog catalog = new PluginCatalog();
  private final RunContext context;
  private final Workers workers;
  private final ActivePlugins plugins;
  private final InOrder inOrder;
  private int eventsPerLog = 1;

  /** Starts a program in one process. */
  public ScriptedRun(ScriptedProgram program, int size) {
    this(program, size, Optional.empty());
  }

  /** Starts a program as one rank, which is collective. */
  public ScriptedRun(ScriptedProgram program, int size, Network network) {
    this(program, size, Optional.of(network));
  }

  private ScriptedRun(ScriptedProgram program, int size, Optional<Network> network) {
    Settings settings =
        new Settings(
            Map.of(),
            OptionalDouble.empty(),
            1,
            OptionalInt.of(size),
            OptionalLong.empty(),
            MEMORY_BYTES,
            Map.of(),
            out,
            out);
    RunSignals signals = new RunSignals();
    Optional<RankMember> member = network.map(port -> new RankMember(port, settings, signals));
    OrderedOutput output =
        member.map(RankMember::output).orElseGet(() -> new OrderedOutput(out, out, signals));
    Heap heap = new Heap(MEMORY_BYTES, program.shapes(), program.staticsType(), Long.BYTES);
    context = new RunContext(program, heap, 1, signals, output, CallSession.open(settings));
    OutsideHost host = new OutsideHost(context);
    member.ifPresentOrElse(rank -> rank.join(context, host, () -> build(host)), () -> build(host));
    addPlugins();

    Optional<Ranks> ranks = member.map(rank -> new Ranks(rank, STOPPED, catalog));
    Placement placement = new Placement(heap.lps());
    LoadMonitor monitor = new LoadMonitor(placement, size, STOPPED, signals, false);
    workers =
        new Workers(
            SharedByWorkers.of(context, size, placement, monitor, false),
            STOPPED,
            ranks.isPresent() ? ranks.get() : RemoteRanks.NONE);
    GarbageCollector collector = new GarbageCollector(workers, new Lockstep(signals), false);
    SequentialExecutor sequential = new SequentialExecutor(workers, collector, NEVER);
    inOrder = ranks.isPresent() ? ranks.get().attach(workers, sequential, collector) : sequential;
    plugins = new ActivePlugins(workers, catalog, Map.of(), new PluginLedger());
    assertThat(plugins.update()).as("roles without a plugin").isEmpty();

    workers.ranks().meet();
    inOrder.start();
    // On ranks the starts run with the token. No script has an event this early.
    inOrder.run(1, Double.MIN_VALUE);
    workers.ranks().meet();
  }

  private double build(OutsideHost host) {
    host.enter();
    context.program().model().build();
    host.endBuild();
    context.heap().distribute();
    return NEVER;
  }

  private void addPlugins() {
    Saving saving = _ -> lp -> lp.eventsSinceLog() >= eventsPerLog;
    add(Role.SCHEDULER, new LtfScheduler(Map.of("ltf.lead", 1000)));
    add(Role.GVT, new NoGvt());
    add(Role.CHECKPOINT, checkpoints);
    add(Role.SAVING, saving);
    add(Role.DETECT, new BarrierDetection());
    add(Role.ECS, new EcsProtocol());
    add(Role.SYNC, new CsSynchronization(Map.of("cs.share", 0)));
    add(Role.GROUPLOG, new LazyGroupLogging());
  }

  private void add(Role role, Object plugin) {
    catalog.add(new Provider(role, "first", 0, plugin));
  }

  /** Puts another plugin in a role, at a cut. */
  public void swap(Role role, Object plugin) {
    catalog.add(new Provider(role, "second", 1, plugin));
    context.signals().answer();
    plugins.update();
    assertThat(plugins.names()).containsEntry(role.word(), "second");
  }

  /** Has each LP logged once in so many events, and not before each. */
  public void logEvery(int events) {
    eventsPerLog = events;
  }

  /** Leaves the cut for a phase of speculation. On ranks this is collective. */
  public void speculate() {
    context.signals().answer();
    plugins.beginPhase(NEVER);
    workers.ranks().meet();
  }

  /** Has a worker take in its messages, and then run exactly so many events. */
  public void step(int worker, int events) {
    Worker stepped = workers.all().get(worker);
    stepped.timeWarp().step(Integer.MAX_VALUE, 0);
    for (int i = 0; i < events; i++) {
      assertThat(stepped.timeWarp().step(0, 1))
          .as("worker %d has an event to run", worker)
          .isTrue();
    }
    context.signals().rethrow();
  }

  /** Runs all that is left in key order, from a cut. On ranks this is collective. */
  public void runToTheEnd() {
    context.signals().answer();
    inOrder.run(Long.MAX_VALUE, NEVER);
    workers.ranks().meet();
  }

  /** Returns the letters of the events that have made an LP's present state. */
  public String state(int lp) {
    return ScriptedProgram.stateAt(
        Rows.base(workers.workerOf(lp).view().row(lp)) + Refs.ROOT_OFFSET);
  }

  /** Returns what has reached the model's output. */
  public String output() {
    return out.toString(UTF_8);
  }

  /** Returns a worker's counts of rollbacks and the like. */
  public TimeWarpCounts counts(int worker) {
    return workers.all().get(worker).counts();
  }

  /** Returns the calls that the first checkpoint plugin has had. */
  public List<String> checkpointCalls() {
    return checkpoints.calls();
  }

  public Workers workers() {
    return workers;
  }

  public ActivePlugins plugins() {
    return plugins;
  }

  public InOrder inOrder() {
    return inOrder;
  }

  @Override
  public void close() {
    plugins.close();
    context.natives().close();
    context.heap().close();
  }
}
