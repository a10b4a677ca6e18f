package org.weftsim.spi.internal;

import org.osgi.annotation.versioning.ConsumerType;

/** The peers whose stocks are open to one event, numbered in the order of their opening. */
@ConsumerType
public interface OpenPeers {
  /** What {@link #find} returns for a stock that is closed. */
  int CLOSED = -1;

  /** Returns the number of an LP's stock, or {@link #CLOSED}. */
  int find(int lp);

  /** Opens a stock, under the next number. */
  void open(int lp);

  /** Closes every stock, for the next event. */
  void closeAll();
}
