package org.weftsim.ccall;

import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;
import org.weftsim.engine.NativeCalls;
import org.weftsim.spi.internal.Detection;
import org.weftsim.spi.internal.PageView;

/** The views that one detection plugin has made for a run: its home, and a pool of stations. */
final class Views {
  private final @Nullable Detection detection;
  private final PageView home;
  private final List<Station> all = new ArrayList<>();
  private final Deque<Station> idle = new ConcurrentLinkedDeque<>();
  private final AtomicInteger busy = new AtomicInteger();

  Views(@Nullable Detection detection, int home) {
    this.detection = detection != null && detection.obstacle().isEmpty() ? detection : null;
    this.home = newView(Homes.addressOf(home), NativeCalls.MOST_LPS);
  }

  PageView home() {
    return home;
  }

  /** Returns the number of calls that are under way. */
  int busy() {
    return busy.get();
  }

  Station take() {
    Station station = Objects.requireNonNullElseGet(idle.poll(), this::newStation);
    busy.incrementAndGet();
    return station;
  }

  void give(Station station) {
    busy.decrementAndGet();
    idle.push(station);
  }

  synchronized void close() {
    all.forEach(Station::close);
    home.close();
  }

  private synchronized Station newStation() {
    all.add(Station.around(newView(0, Lane.MOST_PEERS)));
    return all.getLast();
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
