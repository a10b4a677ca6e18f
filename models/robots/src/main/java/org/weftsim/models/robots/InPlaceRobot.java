package org.weftsim.models.robots;

/** A robot that makes a move in one event, reading and writing the cells and the robot it meets. */
class InPlaceRobot extends Robot {
  InPlaceRobot(int at) {
    super(at);
  }

  @Override
  protected void on(Robots.Event move) {
    // An event holds each LP that it has touched until its end, so the long part comes first.
    Cell left = Robots.terrain[at];
    step();
    left.present.remove(this);
    Cell cell = Robots.terrain[at];
    Robot host = cell.admit(this);
    sight(cell.exits);
    if (host != null) merge(map, host.map);
    awaitMove();
  }

  private void merge(int[] mine, int[] theirs) {
    meetings++;
    for (int cell = 0; cell < mine.length; cell++) {
      if (mine[cell] < theirs[cell]) mine[cell] = theirs[cell];
      else if (theirs[cell] < mine[cell]) theirs[cell] = mine[cell];
    }
  }
}
