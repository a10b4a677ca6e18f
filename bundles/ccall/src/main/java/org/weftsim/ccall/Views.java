package org.weftsim.ccall;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.weftsim.engine.NativeCalls;
import org.weftsim.spi.internal.Detection;
import org.weftsim.spi.internal.PageView;

/** The views that one detection plugin has made for a run: its home, and a pool of stations. */
final class Views {
  private final @Nullable Detection detection;
  private final PageView home;
  private final List<Station> all = new ArrayList<>();
  private final Deque<Station> idle = new ArrayDeque<>();

  Views(@Nullable Detection detection, int home) {
    this.detection = detection != null && detection.obstacle().isEmpty() ? detection : null;
    this.home = newView(Homes.addressOf(home), NativeCalls.MOST_LPS);
  }

  Station take() {
    if (idle.isEmpty()) {
      all.add(Station.of(home, newView(0, Lane.MOST_PEERS)));
      return all.getLast();
    }
    return idle.pop();
  }

  void give(Station station) {
    idle.push(station);
  }

  void close() {
    all.forEach(Station::close);
    home.close();
  }

  private PageView newView(long address, int stocks) {
    try {
      return detection != null && detection.guardsPages()
          ? detection.newView(address, stocks)
          : new ProtectedView(address, stocks);
    } catch (IllegalStateException e) {
      throw CallSession.refused(e);
    }
  }
}
