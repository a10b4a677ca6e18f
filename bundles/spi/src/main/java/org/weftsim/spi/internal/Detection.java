package org.weftsim.spi.internal;

import java.util.Optional;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * The {@code detect} role: notices when an event reaches a stock that has not been opened to it.
 * Woven Java asks through {@link OpenPeers} under every plugin. They differ in how they stop C
 * code.
 */
@ConsumerType
public interface Detection {
  /** Returns an empty set of open peers. A worker needs one for each event that is under way. */
  default OpenPeers newOpenPeers() {
    return new OpenStocks();
  }

  /** Returns why the plugin cannot work on this machine and how to mend that, if it cannot. */
  default Optional<String> obstacle() {
    return Optional.empty();
  }

  /** Returns whether it has {@link #newView}. */
  default boolean guardsPages() {
    return false;
  }

  /**
   * Returns a view of so many stocks, all closed.
   *
   * @param address where it must lie, or zero for anywhere
   * @throws IllegalStateException if the system refuses
   */
  default PageView newView(long address, int stocks) {
    throw new UnsupportedOperationException("this plugin guards no pages");
  }
}
