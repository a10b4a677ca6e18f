package org.weftsim.run;

import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a run gave. The first six components depend only on the model, its parameters, the seed and
 * the end time.
 *
 * @param until the end time that the run was given, which {@code endTime} may fall short of
 * @param results each a {@code Long}, {@code Double}, {@code String} or {@code Snapshot}, in the
 *     order given
 * @param seconds wall time from the first {@code start} to the last commit
 */
public record Outcome(
    long events,
    long digest,
    double endTime,
    double until,
    Reason reason,
    Map<String, Object> results,
    double seconds,
    Stats stats,
    PluginUse plugins) {

  /** Creates that of a run with no plugins. */
  public Outcome(
      long events,
      long digest,
      double endTime,
      double until,
      Reason reason,
      Map<String, Object> results,
      double seconds,
      Stats stats) {
    this(events, digest, endTime, until, reason, results, seconds, stats, PluginUse.NONE);
  }

  /** Returns whether the events ran out before an end time that the run was meant to reach. */
  public boolean drainedEarly() {
    return reason == Reason.DRAINED && endTime < until && until < Double.POSITIVE_INFINITY;
  }

  /** The four endings. */
  public enum Reason {
    UNTIL,
    FINISHED,
    STOPPED,
    DRAINED;

    /**
     * Returns the ending of a run whose next event, if any, is at a time; or null if it goes on.
     */
    public static @Nullable Reason before(OptionalDouble next, double until) {
      // With no end time, an event at infinity would carry the clock there, and spoil every mean.
      if (next.isEmpty() || Math.min(next.getAsDouble(), until) == Double.POSITIVE_INFINITY) {
        return DRAINED;
      }
      return next.getAsDouble() >= until ? UNTIL : null;
    }
  }

  /** Two LPs, the lower id first, and how often an event of either has touched the other. */
  public record Meeting(int lp, int peer, long times) {}

  /**
   * What cross-state events have done, the undone ones included.
   *
   * @param rendezvous the times that an event touched a peer for the first time
   * @param suspensions those for which the event had to wait
   * @param restarts the times that a peer's rollback undid the event too
   * @param meetings the pairs that met most, most first
   */
  public record CrossState(
      long rendezvous, long suspensions, long restarts, List<Meeting> meetings) {
    private static final int PAIRS = 10;

    /** Adds up the counts of each pair, and keeps the highest. */
    public CrossState {
      Map<List<Integer>, Long> sums = new HashMap<>();
      meetings.forEach(
          pair -> sums.merge(List.of(pair.lp(), pair.peer()), pair.times(), Long::sum));
      meetings =
          sums.entrySet().stream()
              .map(sum -> new Meeting(sum.getKey().get(0), sum.getKey().get(1), sum.getValue()))
              .sorted(
                  Comparator.comparingLong(Meeting::times)
                      .reversed()
                      .thenComparingInt(Meeting::lp)
                      .thenComparingInt(Meeting::peer))
              .limit(PAIRS)
              .toList();
    }

    CrossState plus(CrossState other) {
      return new CrossState(
          rendezvous + other.rendezvous,
          suspensions + other.suspensions,
          restarts + other.restarts,
          Stream.concat(meetings.stream(), other.meetings.stream()).toList());
    }
  }

  /**
   * What groups and load sharing have done.
   *
   * @param groups those of two or more LPs that were formed
   * @param stragglersBeforeGroups rollbacks of a group's members to before its life
   * @param stragglersInGroups rollbacks of a group to within its life
   * @param stragglersAfterGroups rollbacks of a member to after its group's life, before that had
   *     committed
   * @param moves the times that an LP moved to another worker
   */
  public record Sharing(
      long groups,
      long stragglersBeforeGroups,
      long stragglersInGroups,
      long stragglersAfterGroups,
      long moves) {
    Sharing plus(Sharing other) {
      return new Sharing(
          groups + other.groups,
          stragglersBeforeGroups + other.stragglersBeforeGroups,
          stragglersInGroups + other.stragglersInGroups,
          stragglersAfterGroups + other.stragglersAfterGroups,
          moves + other.moves);
    }
  }

  /**
   * What windows have done.
   *
   * @param committed with the next two, for the windows that rest on a lookahead
   * @param events those of the windows that committed
   */
  public record Windows(long committed, long undone, long events, Stamped stamped) {
    /** That of a run with no window. */
    public static final Windows NONE = new Windows(0, 0, 0);

    /** Creates that of a run with no stamped window. */
    public Windows(long committed, long undone, long events) {
      this(committed, undone, events, Stamped.NONE);
    }

    /** Returns the sum. */
    public Windows plus(Windows other) {
      return new Windows(
          committed + other.committed,
          undone + other.undone,
          events + other.events,
          stamped.plus(other.stamped));
    }
  }

  /**
   * What stamped windows have done. From {@code conflicts} on, undone events count too.
   *
   * @param events those that committed
   * @param starts the LPs that have started in them
   * @param conflicts the touches that came after a later event's
   * @param stolen the events that ran on another worker than their LP's
   * @param messages the events that were sent to another worker
   * @param sharedLines the touches of an LP or variable that another worker had touched last
   * @param deferred the sums and updates of shared statistics that waited for a window's end
   * @param busiest the events of the busiest worker, summed over the rounds from GVT to GVT
   */
  public record Stamped(
      long windows,
      long events,
      long starts,
      long undone,
      long conflicts,
      long stolen,
      long messages,
      long sharedLines,
      long deferred,
      long busiest) {
    /** That of a run with none. */
    public static final Stamped NONE = new Stamped(0, 0, 0, 0, 0, 0, 0, 0, 0, 0);

    Stamped plus(Stamped other) {
      return new Stamped(
          windows + other.windows,
          events + other.events,
          starts + other.starts,
          undone + other.undone,
          conflicts + other.conflicts,
          stolen + other.stolen,
          messages + other.messages,
          sharedLines + other.sharedLines,
          deferred + other.deferred,
          busiest + other.busiest);
    }
  }

  /**
   * How a run went: its committed events in each mode, less those before a save that it resumed.
   *
   * @param handOvers the times that its state moved between the Java heap and stocks
   * @param oneCore why it kept to one core, if it did for most events
   */
  public record Modes(
      long plain,
      long sequential,
      long window,
      long timewarp,
      long handOvers,
      Optional<OneCoreReason> oneCore) {
    /** Creates that of events in one place. */
    public Modes(long plain, long sequential, long window, long timewarp) {
      this(plain, sequential, window, timewarp, 0, Optional.empty());
    }

    /** Returns the events of each of the four modes, in order. */
    public Map<Mode, Long> events() {
      return new EnumMap<>(
          Map.of(
              Mode.PLAIN,
              plain,
              Mode.SEQUENTIAL,
              sequential,
              Mode.WINDOW,
              window,
              Mode.TIMEWARP,
              timewarp));
    }

    public long total() {
      return plain + sequential + window + timewarp;
    }

    Modes plus(Modes other) {
      return new Modes(
          plain + other.plain,
          sequential + other.sequential,
          window + other.window,
          timewarp + other.timewarp,
          handOvers + other.handOvers,
          other.oneCore);
    }
  }

  /** A static, or a field of global objects, and the rollbacks that reading it too early caused. */
  public record Contention(String name, long rollbacks) {}

  /**
   * What speculative events have done to the globals, the undone ones included.
   *
   * @param versions the values and deltas that they wrote
   * @param contended what has caused most rollbacks, most first
   */
  public record GlobalState(long versions, List<Contention> contended) {
    /** That of a run which has kept no versions. */
    public static final GlobalState NONE = new GlobalState(0, List.of());

    private static final int MOST_NAMED = 10;

    /** Adds up the rollbacks of each name, and keeps the highest. */
    public GlobalState {
      Map<String, Long> byName = new HashMap<>();
      contended.forEach(each -> byName.merge(each.name(), each.rollbacks(), Long::sum));
      contended =
          byName.entrySet().stream()
              .map(sum -> new Contention(sum.getKey(), sum.getValue()))
              .sorted(
                  Comparator.comparingLong(Contention::rollbacks)
                      .reversed()
                      .thenComparing(Contention::name))
              .limit(MOST_NAMED)
              .toList();
    }

    GlobalState plus(GlobalState other) {
      return new GlobalState(
          versions + other.versions,
          Stream.concat(contended.stream(), other.contended.stream()).toList());
    }
  }

  /**
   * What has passed between ranks, the undone included.
   *
   * @param leases the pages that have been leased
   * @param fetches the round trips for pages that came with no rendezvous
   * @param events those that have gone to another rank
   * @param frames the batches that everything has travelled in
   * @param stateBytes the size of all LPs' stocks at the end
   * @param largestShareBytes the most of that on one rank
   */
  public record Traffic(
      int ranks,
      long leases,
      long fetches,
      long events,
      long frames,
      long frameBytes,
      long stateBytes,
      long largestShareBytes) {
    /** That of a run in one process. */
    public static final Traffic NONE = new Traffic(1, 0, 0, 0, 0, 0, 0, 0);
  }

  /** What really happened over the whole run. */
  public record Stats(
      int workers,
      long rollbacks,
      long undoneEvents,
      long replayedEvents,
      long antiMessages,
      long checkpoints,
      long checkpointBytes,
      long gvtRounds,
      long cuts,
      long eventsAtCuts,
      long collections,
      long localCollections,
      long deferredEvents,
      long swaps,
      long peakBytes,
      CrossState crossState,
      Sharing sharing,
      Windows windows,
      GlobalState globals,
      Traffic traffic,
      Modes modes) {
    /** Returns those of so many events on the Java heap. */
    public static Stats onHeap(long events) {
      return of(0, new Modes(events, 0, 0, 0));
    }

    /** Returns those of no work but some swaps, and what the modes say. */
    public static Stats of(long swaps, Modes modes) {
      return new Stats(
          1,
          0,
          0,
          0,
          0,
          0,
          0,
          0,
          0,
          0,
          0,
          0,
          0,
          swaps,
          0,
          new CrossState(0, 0, 0, List.of()),
          new Sharing(0, 0, 0, 0, 0),
          Windows.NONE,
          GlobalState.NONE,
          Traffic.NONE,
          modes);
    }

    /** Returns these with those of a later part of the same run. */
    public Stats plus(Stats later) {
      return new Stats(
          Math.max(workers, later.workers),
          rollbacks + later.rollbacks,
          undoneEvents + later.undoneEvents,
          replayedEvents + later.replayedEvents,
          antiMessages + later.antiMessages,
          checkpoints + later.checkpoints,
          checkpointBytes + later.checkpointBytes,
          gvtRounds + later.gvtRounds,
          cuts + later.cuts,
          eventsAtCuts + later.eventsAtCuts,
          collections + later.collections,
          localCollections + later.localCollections,
          deferredEvents + later.deferredEvents,
          swaps + later.swaps,
          Math.max(peakBytes, later.peakBytes),
          crossState.plus(later.crossState),
          sharing.plus(later.sharing),
          windows.plus(later.windows),
          globals.plus(later.globals),
          later.traffic.ranks() > 1 ? later.traffic : traffic,
          modes.plus(later.modes));
    }
  }
}
