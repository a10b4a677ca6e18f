package org.weftsim.kernel.rank;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.weftsim.engine.Outcome;
import org.weftsim.kernel.cut.Elsewhere;
import org.weftsim.kernel.cut.Reclaimer;
import org.weftsim.kernel.cut.Sequence;
import org.weftsim.kernel.cut.Team;
import org.weftsim.kernel.event.Post;
import org.weftsim.kernel.worker.Commons;
import org.weftsim.kernel.worker.Worker;
import org.weftsim.memory.Collection;
import org.weftsim.memory.Pool;
import org.weftsim.spi.Clock;
import org.weftsim.spi.GvtAgent;
import org.weftsim.spi.Key;
import org.weftsim.spi.internal.RankGvt;

/** The other ranks, to the team of this one. Its collective methods are for the leading thread. */
public final class Ranks implements Elsewhere {
  /**
   * What all ranks know at a cut.
   *
   * @param next the key of the earliest event
   * @param wishes every rank's flags together
   * @param standing the events that have run and not been undone
   */
  public record Survey(Key next, long wishes, long standing) {}

  private static final int WISHES = 4;
  private static final int STANDING = 5;

  private final Member member;
  private final Tree tree;
  private final Clock clock;
  private final RankGvt gvt;
  private final Tracing tracing;

  // The team connects these two as it is created, and the course then attaches the turns.
  @SuppressWarnings("NullAway.Init")
  private Phase phase;

  @SuppressWarnings("NullAway.Init")
  private Turns turns;

  private List<Worker> workers = List.of();

  /** Creates those of a member that has joined. */
  public Ranks(Member member, Clock clock, RankGvt gvt) {
    this.member = member;
    this.tree = member.tree();
    this.clock = clock;
    this.gvt = gvt;
    this.tracing = new Tracing(member);
  }

  /** Returns the way to run a team's events at cuts. */
  public Turns attach(Team team, Sequence sequence, Reclaimer reclaimer) {
    workers = team.members();
    turns = new Turns(member, team, sequence, reclaimer);
    return turns;
  }

  /** Collective: returns once all that any rank has sent at this cut has arrived. */
  public void meet() {
    member.receipts().collect(Receipts.NOBODY);
    tree.meet();
  }

  /** Collective. */
  public Survey survey(long wishes, long standing) {
    long[] own = Arrays.copyOf(Tree.words(turns.nextKey()), STANDING + 1);
    own[WISHES] = wishes;
    own[STANDING] = standing;
    long[] all = tree.merge(own, Ranks::merge);
    return new Survey(Tree.keyAt(all, 0), all[WISHES], all[STANDING]);
  }

  private static long[] merge(long[] one, long[] other) {
    long[] both = (Tree.keyAt(one, 0).compareTo(Tree.keyAt(other, 0)) <= 0 ? one : other).clone();
    both[WISHES] = one[WISHES] | other[WISHES];
    both[STANDING] = one[STANDING] + other[STANDING];
    return both;
  }

  /** Makes the other ranks stop speculating, now that this one has. */
  public void halt() {
    phase.halt();
  }

  /** Lets go of what was kept for speculation, once the team has settled. */
  public void settled() {
    phase.end();
  }

  /** Throws if what has come from other ranks does not fit, even after a collection. */
  public void requireSolvency() {
    member.tenancy().requireSolvency();
  }

  /**
   * Returns a recent count of the events that other ranks have committed, to any thread of rank 0.
   */
  public long committedElsewhere() {
    return phase.committedElsewhere();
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
  public void connect(Commons commons, Post post) {
    phase = new Phase(member, commons, post, clock);
  }

  @Override
  public int standIn(int lp) {
    return member.roster().standIn(lp);
  }

  @Override
  public double clock() {
    return phase.slowestElsewhere();
  }

  @Override
  public List<GvtAgent> span(List<GvtAgent> agents) {
    return phase.begin(workers, gvt, agents);
  }

  @Override
  public boolean exchange() {
    return phase.exchange();
  }

  @Override
  public Key least(Key own) {
    return tree.least(own);
  }

  @Override
  public void mark(Collection collection) {
    tracing.mark(collection);
  }

  @Override
  public void post(Pool pool, long slot) {
    turns.post(pool, slot);
  }

  @Override
  public void cancel(int lp, long count) {
    turns.cancel(lp, count);
  }

  @Override
  public void finish(int lp) {
    turns.finish(lp);
  }

  @Override
  public long unfinished() {
    return turns.unfinishedElsewhere();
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
        sum(phase.eventsSent() + turns.letters()),
        sum(member.wire().framesSent()),
        sum(member.wire().bytesSent()),
        sum(state),
        max(state));
  }
}
