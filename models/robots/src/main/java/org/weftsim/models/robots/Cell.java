package org.weftsim.models.robots;

import java.util.ArrayList;
import java.util.List;
import org.weftsim.model.Lp;

/** A piece of the terrain. Its obstacles shift from time to time. */
class Cell extends Lp<Robots.Event> {
  record Change() implements Robots.Event {}

  final int index;

  /** The robots in the cell, in order of arrival. */
  final List<Robot> present = new ArrayList<>();

  /** A bit for each direction that is open. */
  int exits;

  Cell(int index) {
    this.index = index;
    shiftObstacles();
  }

  @Override
  protected void start() {
    awaitChange();
  }

  @Override
  protected void on(Robots.Event change) {
    shiftObstacles();
    awaitChange();
  }

  /** Registers a robot. Returns the one that has been here longest, or null if it is alone. */
  Robot admit(Robot robot) {
    Robot host = present.isEmpty() ? null : present.getFirst();
    present.add(robot);
    return host;
  }

  private void shiftObstacles() {
    exits = 0;
    for (int way = 0; way < Directions.COUNT; way++) {
      boolean clear = random().nextDouble() >= Robots.obstacles;
      if (clear && Directions.neighbour(index, way) != Directions.NONE) exits |= 1 << way;
    }
  }

  private void awaitChange() {
    send(this, Robots.change * random().nextExponential(), new Change());
  }

  long checksum() {
    long sum = exits;
    for (Robot robot : present) sum = sum * 31 + robot.id();
    return sum;
  }
}
