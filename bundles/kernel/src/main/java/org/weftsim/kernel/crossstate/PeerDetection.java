package org.weftsim.kernel.crossstate;

import java.util.function.Consumer;
import jdk.internal.vm.annotation.Contended;
import org.weftsim.run.Outcome;

/** One worker's policy for rendezvous, and its count of who meets whom. */
@Contended
public final class PeerDetection {
  private final PairCounts pairs = new PairCounts();

  private boolean inline;
  private long total;

  /** Creates one that has counted nothing. */
  public PeerDetection() {}

  public void setInline(boolean wanted) {
    inline = wanted;
  }

  /** Returns whether an event takes a peer that is at hand with no message. */
  public boolean areInline() {
    return inline;
  }

  /** Counts an event's first touch of a peer. */
  public void count(int lp, int peer) {
    count(lp, peer, 1);
  }

  /** The same for an event that stands for several. */
  public void count(int lp, int peer, int events) {
    total += events;
    pairs.add(Math.min(lp, peer), Math.max(lp, peer), events);
  }

  public long total() {
    return total;
  }

  /** Gives each pair of LPs that has met, with its count. */
  public void forEachPair(Consumer<Outcome.Meeting> action) {
    pairs.forEach(action);
  }
}
