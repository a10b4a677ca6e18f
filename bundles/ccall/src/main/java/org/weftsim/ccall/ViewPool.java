package org.weftsim.ccall;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.weftsim.engine.NativeCalls;
import org.weftsim.spi.Detection;
import org.weftsim.spi.PageView;

/**
 * The views that one detection plugin has made for a run: its home, and a pool of those for calls.
 */
final class ViewPool {
  private final @Nullable Detection detection;
  private final PageView home;
  private final List<CallResources> all = new ArrayList<>();
  private final Deque<CallResources> idle = new ArrayDeque<>();

  ViewPool(@Nullable Detection detection, int home) {
    this.detection = detection != null && detection.obstacle().isEmpty() ? detection : null;
    this.home = newView(HomeRanges.addressOf(home), NativeCalls.MOST_LPS);
  }

  CallResources take() {
    if (idle.isEmpty()) {
      all.add(CallResources.of(home, newView(0, Fiber.MOST_PEERS)));
      return all.getLast();
    }
    return idle.pop();
  }

  void give(CallResources resources) {
    idle.push(resources);
  }

  void close() {
    all.forEach(CallResources::close);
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
