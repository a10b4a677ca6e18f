package org.weftsim.kernel.cluster;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.weftsim.kernel.cut.GarbageCollector;
import org.weftsim.kernel.cut.Worker;
import org.weftsim.kernel.cut.Workers;
import org.weftsim.kernel.event.Slot;
import org.weftsim.kernel.sequential.InOrder;
import org.weftsim.kernel.sequential.SequentialExecutor;
import org.weftsim.memory.Pool;
import org.weftsim.run.Outcome;
import org.weftsim.spi.Key;

/**
 * Runs events at a cut, in key order across the ranks. A token goes to the rank with the earliest
 * event, which runs on until another's is earlier. The rest stand still and serve it.
 */
public final class TokenExecutor implements InOrder {
  private static final int ROW_WORDS = 6;
  private static final int EVENTS_PER_POLL = 64;

  private final RankMember member;
  private final Wire wire;
  private final RankDirectory directory;
  private final Workers workers;
  private final SequentialExecutor sequential;
  private final GarbageCollector collector;
  private final GlobalsReplica globals;
  private Token token;
  private boolean holding;

  /** How many of this rank's LPs have started. Their number may change once all have. */
  private int started = Integer.MAX_VALUE;

  private long unfinishedElsewhere;
  private Key bound = Key.LAST;
  private long packedEvents;
  private long ran;

  TokenExecutor(
      RankMember member,
      Workers workers,
      SequentialExecutor sequential,
      GarbageCollector collector) {
    this.member = member;
    this.wire = member.wire();
    this.directory = member.directory();
    this.workers = workers;
    this.sequential = sequential;
    this.collector = collector;
    this.globals = new GlobalsReplica(member, workers);

    this.token = new Token(wire.ranks());
    wire.on(RecordKind.TOKEN, this::takeToken);
    wire.on(RecordKind.PACKED, this::takePacked);
    wire.on(
        RecordKind.CANCEL, (from, in) -> sequential.effects().cancel(in.getInt(), in.getLong()));
    wire.on(RecordKind.FINISH, (from, in) -> sequential.effects().finish(in.getInt()));
    member.lender().beforeChangeAtCut(lp -> workers.workerOf(lp).forget(lp));
  }

  /** It brings no ending, since none runs yet. */
  @Override
  public Outcome.@Nullable Reason start() {
    started = directory.size() > 0 ? 0 : Integer.MAX_VALUE;
    return null;
  }

  @Override
  public Key nextKey() {
    return started < directory.size()
        ? new Key(0, 0, directory.own(started), 0)
        : sequential.nextKey();
  }

  /**
   * Collective: runs every {@code start} that is left and then up to a number of events before a
   * time, unless a collection falls due. Returns the ending, if an event has brought it.
   */
  @Override
  public Outcome.@Nullable Reason run(long most, double horizon) {
    Token first = survey();
    first.budget = most;
    if (first.earliest() == wire.rank()) {
      token = first;
      holding = true;
    }
    while (true) {
      wire.await(() -> holding);
      holding = false;
      if (token.budget > 0) {
        runTurn(horizon);
        pass(horizon);
      }
      if (token.budget == 0) {
        return token.ending;
      }
    }
  }

  private Token survey() {
    long[] own = Arrays.copyOf(ReductionTree.words(nextKey()), ROW_WORDS);
    own[ROW_WORDS - 2] = wire.rank();
    own[ROW_WORDS - 1] = sequential.effects().unfinished();
    long[] rows = member.tree().gather(own);
    Token first = new Token(wire.ranks());
    for (int end = ROW_WORDS; end <= rows.length; end += ROW_WORDS) {
      first.setNext((int) rows[end - 2], ReductionTree.keyAt(rows, end - ROW_WORDS));
      first.unfinished += rows[end - 1];
    }
    return first;
  }

  private void runTurn(double horizon) {
    unfinishedElsewhere = token.unfinished - sequential.effects().unfinished();
    bound = token.next(token.earliestBut(wire.rank()));
    Key next = nextKey();
    while (token.budget > 0 && next.time() < horizon && next.compareTo(bound) < 0) {
      if (InOrder.isStart(next)) {
        token.ending = sequential.start(directory.own(started));
        started = started + 1 < directory.size() ? started + 1 : Integer.MAX_VALUE;
      } else {
        // With every LP here, no event can give another rank the turn.
        long most = directory.size() == directory.lps() ? token.budget : 1;
        token.ending = sequential.run(most, horizon);
        token.budget -= most;
      }
      workers.context().signals().rethrow();
      if (token.ending != null || collector.isWanted() || listen()) {
        token.budget = 0;
      }
      member.borrower().reclaim();
      next = nextKey();
    }
    token.setNext(wire.rank(), next);
    token.unfinished = unfinishedElsewhere + sequential.effects().unfinished();
  }

  /** Keeps a long turn in touch with the others, and returns whether this rank wants it to end. */
  private boolean listen() {
    if (++ran % EVENTS_PER_POLL == 0) {
      wire.poll();
      wire.holdBack();
    }
    return workers.context().signals().cutWanted();
  }

  private void pass(double horizon) {
    workers.context().output().flush();
    member.borrower().giveAllBack();
    globals.publish();
    int next = token.earliest();
    if (token.budget > 0 && token.next(next).time() < horizon) {
      member.deliveries().collect(next);
      token.write(wire.record(next, RecordKind.TOKEN));
      return;
    }
    token.budget = 0;
    // Every rank hears from this one next.
    wire.written().clear();
    for (int rank = 0; rank < wire.ranks(); rank++) {
      if (rank != wire.rank()) {
        token.write(wire.record(rank, RecordKind.TOKEN));
      }
    }
  }

  /** Sends and frees an event for another rank. */
  void post(Pool pool, long slot) {
    int rank = directory.rankOf(Slot.target(slot));
    member.values().sendAhead(rank, slot);
    EventCodec.write(slot, wire.cutRecord(rank, RecordKind.PACKED));
    packedEvents++;
    if (Slot.precedes(slot, token.next(rank))) {
      token.setNext(rank, Slot.key(slot));
      bound = bound.min(token.next(rank));
    }
    Slot.free(pool, slot);
  }

  /** The timer's rank may then get a turn for nothing, which does no harm. */
  void cancel(int lp, long count) {
    wire.cutRecord(directory.rankOf(lp), RecordKind.CANCEL).putInt(lp).putLong(count);
  }

  void finish(int lp) {
    wire.cutRecord(directory.rankOf(lp), RecordKind.FINISH).putInt(lp);
    unfinishedElsewhere--;
  }

  long unfinishedElsewhere() {
    return unfinishedElsewhere;
  }

  long packedEvents() {
    return packedEvents;
  }

  private void takeToken(int from, Frame in) {
    token.read(in);
    holding = true;
  }

  private void takePacked(int from, Frame in) {
    long slot = EventCodec.read(in, member.stocks(), 0, workers.context().signals());
    Worker worker = workers.workerOf(Slot.target(slot));
    worker.pending().add(worker.view().pool().numberOf(slot), slot);
  }
}
