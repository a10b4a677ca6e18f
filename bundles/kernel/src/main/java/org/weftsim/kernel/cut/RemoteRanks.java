package org.weftsim.kernel.cut;

import java.util.List;
import org.weftsim.kernel.event.WorkerChannels;
import org.weftsim.memory.GarbageCollection;
import org.weftsim.memory.Pool;
import org.weftsim.run.Outcome;
import org.weftsim.spi.GvtAgent;
import org.weftsim.spi.Key;

/**
 * The other ranks, as this rank's workers see them. The defaults are those of a run in one process.
 *
 * <p>An LP of another rank is placed on the worker after this rank's last, which is no worker but
 * the gateway to those ranks. Methods that are <em>collective</em> are called by all ranks alike.
 */
public interface RemoteRanks {
  /** No other rank. */
  RemoteRanks NONE = new RemoteRanks() {};

  /**
   * What all ranks know at a cut.
   *
   * @param next the key of the earliest event
   * @param wishes every rank's flags together
   * @param events those that have committed
   */
  record Survey(Key next, long wishes, long events) {}

  /** Returns whether there are other ranks. */
  default boolean exists() {
    return false;
  }

  /** Returns whether any LP is on another rank. */
  default boolean haveLps() {
    return false;
  }

  /**
   * Collective: takes back the moves of LPs that were made for load. Returns whether there were
   * any.
   */
  default boolean takeBackMoves() {
    return false;
  }

  /** Returns how often an LP has left this rank. */
  default long moves() {
    return 0;
  }

  /** Returns whether this is rank 0. */
  default boolean leads() {
    return true;
  }

  /** Takes the gateway's ends of the channels. */
  default void connect(SharedByWorkers shared, WorkerChannels channels) {}

  /** Returns the id by which a scheduler places one of this rank's LPs, as if it had them all. */
  default int standIn(int lp) {
    return lp;
  }

  /** Returns the time of the slowest rank that this one hears from. */
  default double clock() {
    return Double.POSITIVE_INFINITY;
  }

  /** Returns agents that agree with the other ranks on what the given ones find within this one. */
  default List<GvtAgent> span(List<GvtAgent> agents) {
    return agents;
  }

  /** Collective: returns once all that any rank has sent at this cut has arrived. */
  default void meet() {}

  /** Collective: returns what all ranks know together, given what this one does. */
  default Survey agree(Survey own) {
    return own;
  }

  /** Makes the other ranks stop speculating, now that this one has. */
  default void halt() {}

  /** Lets go of what was kept for speculation, once the workers have settled. */
  default void settled() {}

  /** Returns a recent count of the events that they have committed, to any thread of rank 0. */
  default long committedEvents() {
    return 0;
  }

  /** Collective: passes messages on, and returns whether any has yet to be taken in anywhere. */
  default boolean exchange() {
    return false;
  }

  /** Collective: returns the least of all ranks' keys. */
  default Key least(Key own) {
    return own;
  }

  /** Collective: returns the sum of all ranks' figures. */
  default long sum(long own) {
    return own;
  }

  /** Collective: returns the greatest of all ranks' figures. */
  default long max(long own) {
    return own;
  }

  /** Collective: returns all ranks' counts of pairs. */
  default List<Outcome.Meeting> meetings(List<Outcome.Meeting> own) {
    return own;
  }

  /** Collective: returns what has passed between the ranks. */
  default Outcome.Traffic traffic() {
    return Outcome.Traffic.NONE;
  }

  /** Collective: marks what the other ranks refer to. */
  default void mark(GarbageCollection collection) {}

  /** Sends and frees an event that was made at a cut. */
  default void post(Pool pool, long slot) {}

  /** Cancels a timer, at a cut. */
  default void cancel(int lp, long count) {}

  /** Notes that an LP has finished, at a cut. */
  default void finish(int lp) {}

  /** Returns the number of their LPs that have not finished, at a cut. */
  default long unfinished() {
    return 0;
  }
}
