package org.weftsim.spi;

import java.util.Optional;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * The {@code detect} role: notices when C code reaches a page that has not been opened to it. Woven
 * Java asks before it touches another LP, under every plugin.
 */
@ConsumerType
public interface Detection {
  /** Starts to serve a run, and returns what makes its views: this, unless it publishes figures. */
  default Detection open(Meters meters) {
    return this;
  }

  /** Returns why the plugin cannot work on this machine and how to mend that, if it cannot. */
  default Optional<String> obstacle() {
    return Optional.empty();
  }

  /** Returns whether it has {@link #newView}. If not, C's pages are guarded by {@code mprotect}. */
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
