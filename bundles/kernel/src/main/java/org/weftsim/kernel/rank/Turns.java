package org.weftsim.kernel.rank;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.weftsim.engine.Outcome;
import org.weftsim.kernel.cut.Reclaimer;
import org.weftsim.kernel.cut.Sequence;
import org.weftsim.kernel.cut.Team;
import org.weftsim.kernel.event.Slot;
import org.weftsim.kernel.worker.Worker;
import org.weftsim.memory.Pool;
import org.weftsim.spi.Key;

/**
 * Runs events at a cut, in key order across the ranks. A token goes to the rank with the earliest
 * event, which runs on until another's is earlier. The rest stand still and serve it.
 */
public final class Turns {
  private static final int ROW_WORDS = 6;
  private static final int EVENTS_PER_POLL = 64;

  private final Member member;
  private final Wire wire;
  private final Roster roster;
  private final Team team;
  private final Sequence sequence;
  private final Reclaimer reclaimer;
  private final Replica globals;
  private Token token;
  private boolean holding;
  private int started;
  private long unfinishedElsewhere;
  private Key bound = Key.LAST;
  private long letters;
  private long played;

  Turns(Member member, Team team, Sequence sequence, Reclaimer reclaimer) {
    this.member = member;
    this.wire = member.wire();
    this.roster = member.roster();
    this.team = team;
    this.sequence = sequence;
    this.reclaimer = reclaimer;
    this.globals = new Replica(member, team.globals());
    this.started = roster.size();
    this.token = new Token(wire.ranks());
    wire.on(Kind.TOKEN, this::takeToken);
    wire.on(Kind.LETTER, this::takeLetter);
    wire.on(Kind.CANCEL, (from, in) -> sequence.cancel(in.getInt(), in.getLong()));
    wire.on(Kind.FINISH, (from, in) -> sequence.finish(in.getInt()));
    member.lender().beforeChangeAtCut(lp -> workerOf(lp).forget(lp));
  }

  /** Returns whether a key is that of a {@code start}. */
  public static boolean isStart(Key key) {
    return key.time() == 0 && key.depth() == 0;
  }

  /** Puts every {@code start} ahead of the events. It brings no ending, since none runs yet. */
  public Outcome.@Nullable Reason includeStarts() {
    started = 0;
    return null;
  }

  /** Returns the key of this rank's next event, which may be a {@code start}. */
  public Key nextKey() {
    return started < roster.size() ? new Key(0, 0, roster.own(started), 0) : sequence.nextKey();
  }

  /**
   * Collective: runs every {@code start} that is left and then up to a number of events before a
   * time, unless a collection falls due. Returns the ending, if an event has brought it.
   */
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
        play(horizon);
        pass(horizon);
      }
      if (token.budget == 0) {
        return token.ending;
      }
    }
  }

  private Token survey() {
    long[] own = Arrays.copyOf(Tree.words(nextKey()), ROW_WORDS);
    own[ROW_WORDS - 2] = wire.rank();
    own[ROW_WORDS - 1] = sequence.unfinished();
    long[] rows = member.tree().gather(own);
    Token first = new Token(wire.ranks());
    for (int end = ROW_WORDS; end <= rows.length; end += ROW_WORDS) {
      first.setNext((int) rows[end - 2], Tree.keyAt(rows, end - ROW_WORDS));
      first.unfinished += rows[end - 1];
    }
    return first;
  }

  private void play(double horizon) {
    unfinishedElsewhere = token.unfinished - sequence.unfinished();
    bound = token.next(token.earliestBut(wire.rank()));
    Key next = nextKey();
    while (token.budget > 0 && next.time() < horizon && next.compareTo(bound) < 0) {
      if (isStart(next)) {
        token.ending = sequence.start(roster.own(started++));
      } else {
        token.ending = sequence.run(1, horizon);
        token.budget--;
      }
      team.stage().signals().rethrow();
      if (token.ending != null || reclaimer.isWanted() || listen()) {
        token.budget = 0;
      }
      member.borrower().reclaim();
      next = nextKey();
    }
    token.setNext(wire.rank(), next);
    token.unfinished = unfinishedElsewhere + sequence.unfinished();
  }

  /** Keeps a long turn in touch with the others, and returns whether this rank wants it to end. */
  private boolean listen() {
    if (++played % EVENTS_PER_POLL == 0) {
      wire.poll();
      wire.holdBack();
    }
    return team.stage().signals().cutWanted();
  }

  private void pass(double horizon) {
    team.stage().transcript().flush();
    member.borrower().giveAllBack();
    globals.publish();
    int next = token.earliest();
    if (token.budget > 0 && token.next(next).time() < horizon) {
      member.receipts().collect(next);
      token.write(wire.record(next, Kind.TOKEN));
      return;
    }
    token.budget = 0;
    // Every rank hears from this one next.
    wire.written().clear();
    for (int rank = 0; rank < wire.ranks(); rank++) {
      if (rank != wire.rank()) {
        token.write(wire.record(rank, Kind.TOKEN));
      }
    }
  }

  /** Sends and frees an event for another rank. */
  void post(Pool pool, long slot) {
    int rank = roster.rankOf(Slot.target(slot));
    Letters.write(slot, wire.deed(rank, Kind.LETTER));
    letters++;
    if (Slot.precedes(slot, token.next(rank))) {
      token.setNext(rank, Slot.key(slot));
      bound = bound.min(token.next(rank));
    }
    Slot.free(pool, slot);
  }

  /** The timer's rank may then get a turn for nothing, which does no harm. */
  void cancel(int lp, long count) {
    wire.deed(roster.rankOf(lp), Kind.CANCEL).putInt(lp).putLong(count);
  }

  void finish(int lp) {
    wire.deed(roster.rankOf(lp), Kind.FINISH).putInt(lp);
    unfinishedElsewhere--;
  }

  long unfinishedElsewhere() {
    return unfinishedElsewhere;
  }

  long letters() {
    return letters;
  }

  private void takeToken(int from, Frame in) {
    token.read(in);
    holding = true;
  }

  private void takeLetter(int from, Frame in) {
    long slot = Letters.read(in, member.tenancy(), 0, team.stage().signals());
    Worker worker = workerOf(Slot.target(slot));
    worker.pending().add(worker.view().pool().numberOf(slot), slot);
  }

  private Worker workerOf(int lp) {
    return team.members().get(team.workerNumber(lp));
  }
}
