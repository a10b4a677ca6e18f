package org.weftsim.kernel.globals;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.jspecify.annotations.Nullable;
import org.weftsim.globals.Globals;
import org.weftsim.kernel.exec.RunContext;
import org.weftsim.memory.Refs;
import org.weftsim.memory.WriteBarrier;
import org.weftsim.run.Outcome;

/**
 * A run's globals from cut to cut. At a cut they are plain memory. In between, the variables that
 * speculative events have tried to write are promoted, and the rest cannot change.
 */
public final class SharedGlobals {
  private record Range(long ref, long at, long bytes, boolean withVersions) {}

  private static final long LEAST_NODES = 1 << 16;
  private static final long CHECKED_NODES = 64;

  private final RunContext context;
  private final int workers;
  private final long nodesPerReview;
  private final List<Versioning> members = new ArrayList<>();
  private final Queue<Range> wanted = new ConcurrentLinkedQueue<>();

  /** Made at the first promotion, so a model that writes no global pays nothing. */
  private @Nullable Globals versions;

  private @Nullable WriteBarrier listener;

  /** Whether events have read, and not recorded, something that is no longer as it was. */
  private boolean logsAreStale;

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
   * Does without versions: every event that writes a global runs at a cut, and a listener hears
   * beforehand of each range of the globals' stock that it writes. Call it before any speculation.
   */
  public void writeOnlyAtCuts(WriteBarrier changes) {
    listener = changes;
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
    for (Range range = wanted.poll(); range != null; range = wanted.poll()) {
      versions().promote(range.ref(), range.at(), range.bytes(), range.withVersions());
      logsAreStale = true;
    }
    if (versions != null) {
      long types = versions.types();
      members.forEach(member -> member.useVersions(types));
    }
    boolean stale = logsAreStale;
    logsAreStale = false;
    return stale;
  }

  /** Returns whether the next phase will promote some variable. */
  public boolean isPromoting() {
    return !wanted.isEmpty();
  }

  /** Ends the phase, once every event has committed or been undone. */
  public void endPhase() {
    if (versions != null) {
      logsAreStale |= versions.fold();
      members.forEach(member -> member.useVersions(0));
    }
  }

  private Globals versions() {
    if (versions == null) {
      Globals made = new Globals(context.heap(), workers, nodesPerReview);
      members.forEach(member -> member.use(made));
      versions = made;
    }
    return versions;
  }

  private boolean isPlain(long ref, long at, long bytes) {
    return versions == null || versions.isPlain(ref, at, bytes);
  }

  boolean beforeCommittedWrite(long ref, long at, long bytes) {
    if (!logsAreStale && isPlain(ref, at, bytes)) {
      logsAreStale = true;
    }
    if (listener != null) {
      listener.beforeWrite(Refs.offset(ref) + at, bytes);
    }
    return listener != null || !logsAreStale;
  }

  /** Asks for a range's promotion, on any worker's thread. */
  void want(long ref, long at, long bytes) {
    if (listener == null && (versions == null || !versions.isVersioned(ref, at, bytes))) {
      wanted.add(new Range(ref, at, bytes, !isPlain(ref, at, bytes)));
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
