package org.weftsim.kernel.cluster;

import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.concurrent.atomic.LongAdder;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.weftsim.jit.DontInline;
import org.weftsim.kernel.cut.SharedByWorkers;
import org.weftsim.kernel.cut.Worker;
import org.weftsim.kernel.event.Visit;
import org.weftsim.kernel.event.WorkerChannels;
import org.weftsim.kernel.exec.RunSignals;
import org.weftsim.spi.Clock;
import org.weftsim.spi.GvtAgent;
import org.weftsim.spi.GvtWorker;
import org.weftsim.spi.Key;
import org.weftsim.spi.internal.RankGvt;
import org.weftsim.spi.internal.RankLink;

/**
 * This rank's side of speculation. Whichever worker passes by between two batches works the
 * gateway, so no thread is set aside for that.
 */
final class SpeculationLink implements RankLink {
  /**
   * Frames that nobody waits for are held back, so that sending takes at most this share of time.
   */
  private static final int SENDING_SHARE = 8;

  private static final long LONGEST_HOLD_NANOS = 100_000;

  /**
   * Waiting for another rank takes far longer than for a thread, and a cut would only add to it.
   */
  private static final long PATIENCE_NANOS = 50_000_000;

  /** Rank 0 hears of some rank's progress about this often, which its controller goes by. */
  private static final long NANOS_PER_PROGRESS = 1_000_000;

  private final Wire wire;
  private final ReductionTree tree;
  private final RankOutput output;
  private final RunSignals signals;
  private final Clock clock;
  private final Quiescence quiescence;
  private final Clocks clocks;
  private final Gateway gateway;
  private final Queue<long[]> waves = new ConcurrentLinkedQueue<>();
  private final AtomicLongArray committed;
  private List<Worker> workers = List.of();
  private int number;
  private long toldProgress;
  private final LongAdder busyNanos = new LongAdder();
  private long nextFlush;
  private volatile boolean congested;

  SpeculationLink(RankMember member, SharedByWorkers shared, WorkerChannels channels, Clock clock) {
    this.wire = member.wire();
    this.tree = member.tree();
    this.output = member.rankOutput();
    this.signals = shared.context().signals();
    this.clock = clock;
    this.quiescence = new Quiescence(wire, shared.antiMessages());
    this.clocks = new Clocks(wire, shared.workers());
    this.gateway = new Gateway(member, shared, channels, quiescence, clocks);
    this.committed = new AtomicLongArray(wire.ranks());
    member
        .borrower()
        .fetchThrough(
            (visit, wanted) -> {
              long slot = member.stocks().pool().addressOf(visit);
              return workers
                  .get(Visit.worker(slot))
                  .crossState()
                  .awaitAcknowledge(() -> gateway.fetchMore(slot, wanted));
            });
    wire.on(RecordKind.WAVE, this::takeWave);
    wire.on(RecordKind.HALT, this::takeHalt);
    wire.on(RecordKind.PROGRESS, (from, in) -> committed.set(from, in.getLong()));
  }

  /** Begins a phase, and returns its agents. No rank may speculate until all have done so. */
  List<GvtAgent> begin(List<Worker> all, RankGvt plugin, List<GvtAgent> local) {
    workers = all;
    number++;
    waves.clear();
    wire.epochs.reset();
    congested = false;
    nextFlush = clock.nanoTime();
    List<GvtAgent> agents = plugin.span(local, this);
    return all.stream()
        .<GvtAgent>map(worker -> new GatewayAgent(worker, agents.get(worker.id())))
        .toList();
  }

  /** What a worker does between two batches. */
  private final class GatewayAgent implements GvtAgent {
    private final Worker worker;
    private final GvtAgent agent;
    private long standing = -1;
    private long furthest;
    private long busyAt;
    private long polledAt = clock.nanoTime();

    GatewayAgent(Worker worker, GvtAgent agent) {
      this.worker = worker;
      this.agent = agent;
    }

    @Override
    @DontInline
    public boolean poll(GvtWorker caller) {
      long now = clock.nanoTime();
      if (worker.counts().standing() > furthest) {
        furthest = worker.counts().standing();
        busyNanos.add(now - polledAt);
      }
      polledAt = now;
      if (standing != worker.counts().standing()) {
        standing = worker.counts().standing();
        busyAt = now;
      }
      if (now - busyAt < PATIENCE_NANOS) {
        worker.timeWarp().bePatient();
      }
      clocks.set(worker.id(), worker.pending().earliestTime());
      if (wire.lock.tryLock()) {
        try {
          work(now);
        } finally {
          wire.lock.unlock();
        }
      }
      return agent.poll(caller) && !congested;
    }
  }

  @DontInline
  private void work(long now) {
    gateway.forward();
    if (gateway.takeUrgent() || now - nextFlush >= 0) {
      flush();
    }
    wire.poll();
    if (quiescence.attend()) {
      wire.flush();
    }
  }

  @DontInline
  private void flush() {
    boolean full = wire.isCongested();
    if (full != congested) {
      congested = full;
    }
    clocks.tell();
    if (wire.hasUnsent()) {
      long began = clock.nanoTime();
      wire.flush();
      nextFlush = began + Math.min(LONGEST_HOLD_NANOS, SENDING_SHARE * (clock.nanoTime() - began));
    }
  }

  /** Tells the other ranks that this one has stopped, by way of its neighbours in the tree. */
  void halt() {
    tree.forEachNeighbour(rank -> wire.record(rank, RecordKind.HALT).putInt(number));
    wire.flush();
  }

  /**
   * Collective, once the workers have taken in all that has come: returns whether anything has been
   * sent that has not. A rank sends nothing while it waits for the answer, so one count tells.
   */
  boolean exchange() {
    gateway.forward();
    return tree.sum(wire.epochs.balance()) != 0;
  }

  /** Ends a phase, once the cut has been made. */
  void end() {
    gateway.clear();
    quiescence.clear();
    output.drain();
    tellProgress();
  }

  double slowestElsewhere() {
    return clocks.slowest();
  }

  /** Returns for how long a worker has got further than before, on average. */
  long busyNanos() {
    return busyNanos.sum() / Math.max(1, workers.size());
  }

  long eventsSent() {
    return gateway.events();
  }

  /** Returns a recent count of the events that the other ranks have committed. */
  long committedElsewhere() {
    return IntStream.range(0, committed.length()).mapToLong(committed::get).sum();
  }

  private void tellProgress() {
    if (wire.rank() != 0) {
      wire.record(0, RecordKind.PROGRESS)
          .putLong(
              workers.stream().mapToLong(worker -> worker.context().committed().events()).sum());
    }
  }

  private void takeWave(int from, Frame in) {
    boolean current = in.getInt() == number;
    long[] words = in.getWords();
    if (current) {
      waves.add(words);
    }
  }

  private void takeHalt(int from, Frame in) {
    if (in.getInt() == number) {
      signals.requestCut();
    }
  }

  @Override
  public int rank() {
    return wire.rank();
  }

  @Override
  public int ranks() {
    return wire.ranks();
  }

  @Override
  public void send(int rank, long[] words) {
    wire.locked(
        () -> {
          wire.record(rank, RecordKind.WAVE).putInt(number).putWords(words);
          wire.flush();
          return words;
        });
  }

  @Override
  public long @Nullable [] receive() {
    return waves.poll();
  }

  @Override
  public long balance() {
    return wire.locked(wire.epochs::earlierBalance);
  }

  @Override
  public Key leastSent() {
    return wire.locked(
        () -> {
          gateway.forward();
          return gateway.leastSent();
        });
  }

  @Override
  public void advance(Key gvt) {
    wire.locked(
        () -> {
          // All of a frame belongs to one epoch.
          wire.flush();
          wire.epochs.advance();
          gateway.advance(gvt);
          output.advance(gvt);
          long now = clock.nanoTime();
          if (now - toldProgress >= NANOS_PER_PROGRESS * wire.ranks()) {
            toldProgress = now;
            tellProgress();
          }
          return gvt;
        });
  }
}
