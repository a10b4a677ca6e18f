package org.weftsim.models.jobshop;

import static org.weftsim.process.Task.moveTo;
import static org.weftsim.process.Task.now;

import org.weftsim.model.ImmutableIntArray;

/**
 * An order, and its way through the shop. It is a record, so it belongs to no station, and its task
 * touches only the one where it stands.
 *
 * @param route the numbers of its stations
 */
record Job(ImmutableIntArray route, boolean isRush) {
  void run() {
    double released = now();
    Station station = null;
    for (int step = 0; step < route.length(); step++) {
      station = JobShop.shop[route.get(step)];
      if (step > 0) moveTo(station, JobShop.transport);
      station.process(this);
    }
    (isRush ? station.rushFlow : station.flow).add(now() - released);
  }
}
