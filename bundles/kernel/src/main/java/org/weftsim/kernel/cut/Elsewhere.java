package org.weftsim.kernel.cut;

import java.util.List;
import org.weftsim.engine.Outcome;
import org.weftsim.kernel.event.Post;
import org.weftsim.kernel.worker.Commons;
import org.weftsim.memory.Collection;
import org.weftsim.memory.Pool;
import org.weftsim.spi.GvtAgent;
import org.weftsim.spi.Key;

/**
 * The other ranks, as a team sees them. The defaults are those of a run in one process.
 *
 * <p>An LP of another rank is placed on the worker after the team's last, which is no worker but
 * the gateway to those ranks. Methods that are <em>collective</em> are called by all ranks alike.
 */
public interface Elsewhere {
  /** No other rank. */
  Elsewhere NOWHERE = new Elsewhere() {};

  /** Returns whether there are other ranks. */
  default boolean exists() {
    return false;
  }

  /** Returns whether this is rank 0. */
  default boolean leads() {
    return true;
  }

  /** Takes the gateway's ends of the channels. */
  default void connect(Commons commons, Post post) {}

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
  default void mark(Collection collection) {}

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
