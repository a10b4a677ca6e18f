package org.weftsim.kernel.cluster;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalLong;
import java.util.function.LongSupplier;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.weftsim.kernel.balance.TrafficPlacer;
import org.weftsim.kernel.cut.ActivePlugins;
import org.weftsim.kernel.cut.GarbageCollector;
import org.weftsim.kernel.cut.RemoteRanks;
import org.weftsim.kernel.cut.SharedByWorkers;
import org.weftsim.kernel.cut.Worker;
import org.weftsim.kernel.cut.Workers;
import org.weftsim.kernel.event.WorkerChannels;
import org.weftsim.kernel.plugin.PluginCatalog;
import org.weftsim.kernel.plugin.Provider;
import org.weftsim.kernel.sequential.SequentialExecutor;
import org.weftsim.kernel.window.WindowLink;
import org.weftsim.memory.GarbageCollection;
import org.weftsim.memory.Pool;
import org.weftsim.run.Outcome;
import org.weftsim.run.Role;
import org.weftsim.run.RunFailure;
import org.weftsim.spi.Clock;
import org.weftsim.spi.GvtAgent;
import org.weftsim.spi.Key;
import org.weftsim.spi.Survey;
import org.weftsim.spi.internal.RankGvt;

/**
 * The other ranks, to the workers of this one. Its collective methods are for the leading thread.
 */
public final class Ranks implements RemoteRanks {

  private static final int WISHES = 4;
  private static final int EVENTS = 5;

  private final RankMember member;
  private final ReductionTree tree;
  private final Clock clock;
  private final RankGvt gvt;
  private final DistributedMarking tracing;

  // The workers connect the first two as they are created, and the run then attaches the others.
  @SuppressWarnings("NullAway.Init")
  private SpeculationLink link;

  @SuppressWarnings("NullAway.Init")
  private RoundLink rounds;

  @SuppressWarnings("NullAway.Init")
  private TokenExecutor tokens;

  @SuppressWarnings("NullAway.Init")
  private RankPlacer placer;

  private List<Worker> local = List.of();
  private volatile long agreedElsewhere;

  /** Creates one for a member that has joined. */
  public Ranks(RankMember member, Clock clock, PluginCatalog catalog) {
    this.member = member;
    this.tree = member.tree();
    this.clock = clock;
    this.gvt = rankGvt(catalog);
    this.tracing = new DistributedMarking(member);
  }

  private static RankGvt rankGvt(PluginCatalog catalog) {
    for (Provider provider : catalog.providers(Role.GVT)) {
      if (provider.service() instanceof RankGvt found) {
        return found;
      }
    }
    throw new RunFailure(
        RunFailure.Kind.RESOURCE,
        "ranks need the gvt plugin 'mpi', whose bundle is stopped or missing");
  }

  /** Returns the way to run the workers' events at cuts. */
  public TokenExecutor attach(
      Workers workers, SequentialExecutor sequential, GarbageCollector collector) {
    local = workers.all();
    tokens = new TokenExecutor(member, workers, sequential, collector);
    return tokens;
  }

  /** Returns what carries the rounds of windows. */
  public WindowLink windowLink() {
    return rounds;
  }

  /** Returns what moves LPs between ranks, given for how long a worker has been busy in windows. */
  public RankPlacer placeWith(
      Workers workers,
      ActivePlugins plugins,
      TrafficPlacer traffic,
      LongSupplier busyInWindows,
      OptionalLong check) {
    placer =
        new RankPlacer(
            member,
            workers,
            plugins,
            traffic,
            () -> busyInWindows.getAsLong() + link.busyNanos(),
            check);
    return placer;
  }

  @Override
  public boolean haveLps() {
    return member.lps() < member.directory().lps();
  }

  @Override
  public boolean takeBackMoves() {
    return placer.takeBack();
  }

  @Override
  public long moves() {
    return placer.moves();
  }

  @Override
  public void meet() {
    member.meet();
  }

  @Override
  public Survey agree(Survey here) {
    long[] own = Arrays.copyOf(ReductionTree.words(here.next()), EVENTS + 1);
    own[WISHES] = here.wishes();
    own[EVENTS] = here.events();
    long[] all = tree.merge(own, Ranks::merge);
    agreedElsewhere = all[EVENTS] - here.events();
    return new Survey(ReductionTree.keyAt(all, 0), all[WISHES], all[EVENTS]);
  }

  private static long[] merge(long[] one, long[] other) {
    long[] both =
        (ReductionTree.keyAt(one, 0).compareTo(ReductionTree.keyAt(other, 0)) <= 0 ? one : other)
            .clone();
    both[WISHES] = one[WISHES] | other[WISHES];
    both[EVENTS] = one[EVENTS] + other[EVENTS];
    return both;
  }

  @Override
  public void halt() {
    link.halt();
  }

  @Override
  public void settled() {
    link.end();
  }

  @Override
  public long committedEvents() {
    return Math.max(agreedElsewhere, link.committedElsewhere());
  }

  @Override
  public boolean exists() {
    return true;
  }

  @Override
  public boolean leads() {
    return member.leads();
  }

  @Override
  public void connect(SharedByWorkers shared, WorkerChannels channels) {
    link = new SpeculationLink(member, shared, channels, clock);
    rounds = new RoundLink(member, channels, shared.context().signals());
  }

  @Override
  public int standIn(int lp) {
    return member.directory().standIn(lp);
  }

  @Override
  public double clock() {
    return link.slowestElsewhere();
  }

  @Override
  public List<GvtAgent> span(List<GvtAgent> agents) {
    return link.begin(local, gvt, agents);
  }

  @Override
  public boolean exchange() {
    return link.exchange();
  }

  @Override
  public Key least(Key own) {
    return tree.least(own);
  }

  @Override
  public void mark(GarbageCollection collection) {
    tracing.mark(collection);
  }

  @Override
  public void post(Pool pool, long slot) {
    tokens.post(pool, slot);
  }

  @Override
  public void cancel(int lp, long count) {
    tokens.cancel(lp, count);
  }

  @Override
  public void finish(int lp) {
    tokens.finish(lp);
  }

  @Override
  public long unfinished() {
    return tokens.unfinishedElsewhere();
  }

  @Override
  public long sum(long own) {
    return tree.sum(own);
  }

  @Override
  public long max(long own) {
    return tree.max(own);
  }

  @Override
  public List<Outcome.Meeting> meetings(List<Outcome.Meeting> own) {
    long[] words =
        tree.gather(
            own.stream()
                .flatMapToLong(pair -> LongStream.of(pair.lp(), pair.peer(), pair.times()))
                .toArray());
    return IntStream.iterate(0, at -> at < words.length, at -> at + 3)
        .mapToObj(at -> new Outcome.Meeting((int) words[at], (int) words[at + 1], words[at + 2]))
        .toList();
  }

  @Override
  public Outcome.Traffic traffic() {
    long state = member.stateBytes();
    return new Outcome.Traffic(
        member.wire().ranks(),
        sum(member.borrower().pages()),
        sum(member.borrower().fetches()),
        sum(link.eventsSent() + rounds.events() + tokens.packedEvents()),
        sum(member.wire().framesSent()),
        sum(member.wire().bytesSent()),
        sum(state),
        max(state));
  }
}
