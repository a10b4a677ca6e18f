package org.weftsim.kernel.globals;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.jspecify.annotations.Nullable;
import org.weftsim.globals.Globals;
import org.weftsim.globals.Promotions;
import org.weftsim.kernel.exec.RunContext;
import org.weftsim.memory.Refs;
import org.weftsim.memory.WriteBarrier;
import org.weftsim.run.Outcome;

/**
 * A run's globals from cut to cut. At a cut they are plain memory. In between, the variables that
 * speculative events have tried to write are promoted, and the rest cannot change.
 */
public final class SharedGlobals {
  record Range(long ref, long at, long bytes, boolean withVersions) {}

  /** The other ranks' copies. It hears beforehand of each range that an event at a cut writes. */
  public interface Replicas extends WriteBarrier {
    int ranks();

    /** Collective: returns every rank's words end to end, in the same order on all. */
    long[] gather(long[] own);

    /** Collective: carries out the same updates of statistics, once for all copies. */
    void update(List<Globals.Update> updates);
  }

  /** So many sums of all ranks may wait for a cut. */
  private static final int MOST_WAITING_SUMS = 1 << 17;

  private static final long LEAST_NODES = 1 << 16;
  private static final long CHECKED_NODES = 64;

  private final RunContext context;
  private final int workers;
  private final long nodesPerReview;
  private final List<Versioning> members = new ArrayList<>();
  private final Queue<Range> wanted = new ConcurrentLinkedQueue<>();

  /** Made at the first promotion, so a model that writes no global pays nothing. */
  private @Nullable Globals versions;

  private @Nullable Replicas replicas;
  private @Nullable ReplicatedSums sums;

  /** Whether events have read, and not recorded, something that is no longer as it was. */
  private boolean logsAreStale;

  private boolean inPhase;

  public SharedGlobals(RunContext context, int workers, boolean checked) {
    // A review may free every log, so it must not come oftener than that pays.
    this.nodesPerReview =
        checked ? CHECKED_NODES : Math.max(LEAST_NODES, 4L * context.heap().lps());
    this.context = context;
    this.workers = workers;
  }

  void add(Versioning member) {
    members.add(member);
  }

  /**
   * Does without versions: an event that does more to a global than read a plain one or write a
   * counter runs at a cut. Call it before any speculation.
   */
  public void replicate(Replicas others) {
    replicas = others;
    sums = new ReplicatedSums(others, context.heap().shapes());
    members.forEach(Versioning::offerToDefer);
  }

  /** Hears that the globals' stock has been changed at a cut, by an event of another rank. */
  public void changed() {
    logsAreStale = true;
  }

  /**
   * Prepares a phase of speculation. Returns whether every log must go first, because a replay from
   * one would not find the globals as they were.
   */
  public boolean beginPhase() {
    List<Range> ranges = new ArrayList<>(wanted);
    wanted.clear();
    if (sums != null) {
      ranges = sums.review(ranges) ? recount(sums) : List.of();
    }
    for (Range range : ranges) {
      versions().promote(range.ref(), range.at(), range.bytes(), range.withVersions());
      logsAreStale = true;
    }
    if (versions != null) {
      long types = versions.types();
      members.forEach(member -> member.useVersions(types));
    }
    inPhase = true;
    boolean stale = logsAreStale;
    logsAreStale = false;
    return stale;
  }

  private List<Range> recount(ReplicatedSums agreed) {
    versions().demoteCounters();
    logsAreStale = true;
    return agreed.counters();
  }

  /** Returns whether the next phase will promote some variable. */
  public boolean isPromoting() {
    return wanted.stream().anyMatch(range -> sums == null || !range.withVersions());
  }

  /** Ends the phase, once every event has committed or been undone. */
  public void endPhase() {
    inPhase = false;
    if (versions != null) {
      logsAreStale |= versions.fold();
      members.forEach(member -> member.useVersions(0));
      if (sums != null) {
        sums.settle(versions);
      }
    }
  }

  private Globals versions() {
    if (versions == null) {
      Globals made = new Globals(context.heap(), workers, nodesPerReview);
      if (replicas != null) {
        made.holdSums(
            Math.ceilDiv(MOST_WAITING_SUMS, replicas.ranks()), context.signals()::requestCut);
      }
      members.forEach(member -> member.use(made));
      versions = made;
    }
    return versions;
  }

  /**
   * Returns whether the events that run now may put off updates of the statistic that a chunk
   * guards.
   */
  boolean defers(long guard) {
    return inPhase
        && sums != null
        && Refs.isChunk(guard)
        && Refs.owner(guard) == Refs.GLOBALS
        && sums.mayCount(guard, 0, Promotions.WHOLE_CHUNK);
  }

  boolean isPlain(long ref, long at, long bytes) {
    return versions == null || versions.isPlain(ref, at, bytes);
  }

  boolean beforeCommittedWrite(long ref, long at, long bytes) {
    if (!logsAreStale && isPlain(ref, at, bytes)) {
      logsAreStale = true;
    }
    if (replicas != null) {
      replicas.beforeWrite(Refs.offset(ref) + at, bytes);
    }
    return replicas != null || !logsAreStale;
  }

  /** Asks for a range's promotion, on any worker's thread. */
  void want(long ref, long at, long bytes) {
    boolean plain = isPlain(ref, at, bytes);
    if (sums != null && !plain) {
      // Nothing changes for this event, so it may as well wait until it is the earliest.
      wanted.add(new Range(ref, at, bytes, true));
    } else if (sums != null
        ? sums.mayCount(ref, at, bytes)
        : versions == null || !versions.isVersioned(ref, at, bytes)) {
      wanted.add(new Range(ref, at, bytes, !plain));
      context.signals().requestCut();
    }
  }

  /** Returns the figures so far, at a cut. */
  public Outcome.GlobalState statistics() {
    if (versions == null) {
      return Outcome.GlobalState.NONE;
    }
    long written = members.stream().mapToLong(Versioning::versionsWritten).sum();
    Map<Globals.Variable, Long> rollbacks = versions.rollbacks();
    return new Outcome.GlobalState(
        written,
        rollbacks.isEmpty()
            ? List.of()
            : new GlobalNames(context, members.getFirst().globalsRow()).name(rollbacks));
  }
}
