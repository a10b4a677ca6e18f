package org.weftsim.engine;

import java.util.List;
import java.util.Map;

/**
 * What a run gave. The first five components depend only on the model, its parameters, the seed and
 * the end time.
 *
 * @param results each a {@code Long}, {@code Double}, {@code String} or {@code Snapshot}, in the
 *     order given
 * @param seconds wall time from the first {@code start} to the last commit
 */
public record Outcome(
    long events,
    long digest,
    double endTime,
    Reason reason,
    Map<String, Object> results,
    double seconds,
    Stats stats) {

  /** The four endings. */
  public enum Reason {
    UNTIL,
    FINISHED,
    STOPPED,
    DRAINED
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
      long rendezvous, long suspensions, long restarts, List<Meeting> meetings) {}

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
      long moves) {}

  /**
   * What sprints have done.
   *
   * @param events those of the sprints that committed
   */
  public record Sprints(long committed, long undone, long events) {}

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
      long deferredEvents,
      long swaps,
      long peakBytes,
      CrossState crossState,
      Sharing sharing,
      Sprints sprints,
      GlobalState globals,
      Traffic traffic) {
    /** Those of a sequential run on the heap. */
    public static final Stats SEQUENTIAL =
        new Stats(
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
            0,
            new CrossState(0, 0, 0, List.of()),
            new Sharing(0, 0, 0, 0, 0),
            new Sprints(0, 0, 0),
            GlobalState.NONE,
            Traffic.NONE);
  }
}
