package org.weftsim.kernel.window;

import java.util.List;
import java.util.function.BooleanSupplier;
import org.weftsim.kernel.event.WorkerChannels;
import org.weftsim.kernel.exec.OrderedOutput;
import org.weftsim.memory.Pool;

/**
 * Carries the rounds of a window between this rank and its <i>neighbours</i>, the ranks that it
 * exchanges events with. Between {@link #begin} and {@link #end}, call it only {@link #locked}.
 */
public interface WindowLink {
  /** Takes what neighbours send, under the lock and on any worker's thread. */
  interface Receiver {
    /** Takes a copy of a packed event that was sent in a round. */
    void take(long round, long packed);

    /** Takes an event that has a slot from the link's pool. */
    void takeSlot(long slot);

    /** Hears that the window has so many rounds at most. */
    void endAt(long rounds);

    void abort();
  }

  /** Returns the most steps from neighbour to neighbour that lie between two ranks. */
  int hops();

  Pool pool();

  /** Returns the ends of the channels that stand for all other ranks. */
  WorkerChannels channels();

  /** Collective: begins a window. */
  void begin(Receiver receiver);

  boolean locked(BooleanSupplier action);

  /** Sends a packed event. Returns false if its rank is no neighbour; it is one next time. */
  boolean send(long packed);

  /** The same for an event in a slot, which the caller still has to free. */
  boolean sendSlot(long slot);

  /** Ends a round, with the number that the window has as far as this rank knows. */
  void endRound(long rounds);

  /** Takes in what has come, and returns how many rounds every neighbour has ended. */
  long poll();

  /** Tells the neighbours that nothing more comes, and whether the window is aborted. */
  void close(boolean aborted);

  /** Returns whether every neighbour has said so too. */
  boolean haveAllClosed();

  /** Collective: returns all ranks' words, each the greatest but for the first, which is a sum. */
  long[] end(long[] own);

  /** Collective: writes what all ranks' events have printed. */
  void print(List<OrderedOutput.Entry> printed);
}
