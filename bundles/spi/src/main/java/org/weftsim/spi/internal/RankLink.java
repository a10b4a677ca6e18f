package org.weftsim.spi.internal;

import org.jspecify.annotations.Nullable;
import org.osgi.annotation.versioning.ProviderType;
import org.weftsim.spi.Key;

/**
 * A rank, as a {@link RankGvt} sees it during one phase of speculation. Its messages to other ranks
 * belong to <em>epochs</em>, and every rank begins a new one with each GVT. Only the first worker's
 * agent may call this.
 */
@ProviderType
public interface RankLink {
  /** Returns this rank's number, from 0. */
  int rank();

  /** Returns the number of ranks. */
  int ranks();

  /** Sends words to another rank's plugin. */
  void send(int rank, long[] words);

  /** Returns the next words that have come, if any. */
  long @Nullable [] receive();

  /**
   * Returns the messages of earlier epochs that this rank has sent, less those that it has passed
   * on to its workers. The sum over all ranks is the number in flight.
   */
  long balance();

  /**
   * Returns the least key that has left in this epoch, up to each worker's last report at least.
   */
  Key leastSent();

  /** Begins the next epoch. */
  void advance(Key gvt);
}
