package org.weftsim.kernel.crossstate;

import java.util.Objects;
import java.util.function.Consumer;
import jdk.internal.vm.annotation.Contended;
import org.jspecify.annotations.Nullable;
import org.weftsim.kernel.plugin.Provider;
import org.weftsim.run.Outcome;
import org.weftsim.spi.internal.Detection;
import org.weftsim.spi.internal.OpenPeers;

/** One worker's detection plugin, its policy for rendezvous, and its count of who meets whom. */
@Contended
public final class PeerDetection {
  private final PairCounts pairs = new PairCounts();
  private @Nullable Provider detection;
  private boolean inline;
  private long total;

  /** Creates one with no plugins yet. */
  public PeerDetection() {}

  public void openDetection(Provider provider) {
    detection = provider;
  }

  public void setInline(boolean wanted) {
    inline = wanted;
  }

  /** Returns an empty set of open peers, whose faults bear the plugin's name. */
  public OpenPeers newOpenPeers() {
    Provider provider = Objects.requireNonNull(detection);
    return new Guarded(
        provider, provider.call(Detection.class, "newOpenPeers", Detection::newOpenPeers));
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

  private record Guarded(Provider provider, OpenPeers openPeers) implements OpenPeers {
    @Override
    public int find(int lp) {
      try {
        return openPeers.find(lp);
      } catch (RuntimeException e) {
        throw provider.blame("find", e);
      }
    }

    @Override
    public void open(int lp) {
      try {
        openPeers.open(lp);
      } catch (RuntimeException e) {
        throw provider.blame("open", e);
      }
    }

    @Override
    public void closeAll() {
      try {
        openPeers.closeAll();
      } catch (RuntimeException e) {
        throw provider.blame("closeAll", e);
      }
    }
  }
}
