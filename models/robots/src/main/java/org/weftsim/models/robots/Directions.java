package org.weftsim.models.robots;

import org.weftsim.model.Grid;

/** The six ways out of a hexagon. Searches take so many that they are kept in a table. */
final class Directions {
  static final int COUNT = 6;

  /** Stands for a direction or a cell that does not exist. */
  static final int NONE = Grid.NONE;

  private Directions() {}

  /** Returns the neighbour of each cell in each direction, cell by cell. */
  static int[] neighbours(Grid grid) {
    int cells = grid.size();
    int[] neighbours = new int[cells * COUNT];
    for (int cell = 0; cell < cells; cell++) {
      for (int way = 0; way < COUNT; way++) {
        neighbours[cell * COUNT + way] = grid.neighbour(cell, way);
      }
    }
    return neighbours;
  }

  static int neighbour(int cell, int way) {
    return Robots.neighbours[cell * COUNT + way];
  }
}
