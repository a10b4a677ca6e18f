package org.weftsim.models.robots;

/** The six ways out of a hexagon. Hexagons fill a square, with odd rows shifted to the right. */
final class Directions {
  static final int COUNT = 6;

  /** Stands for a direction or a cell that does not exist. */
  static final int NONE = -1;

  private Directions() {}

  /** Returns the neighbour of each cell in each direction, cell by cell. */
  static int[] neighbours(int cells) {
    int width = (int) Math.ceil(Math.sqrt(cells));
    int[] neighbours = new int[cells * COUNT];
    for (int cell = 0; cell < cells; cell++) {
      int row = cell / width;
      int column = cell % width;
      int left = column - 1 + row % 2;
      int[] rows = {row, row + 1, row + 1, row, row - 1, row - 1};
      int[] columns = {column + 1, left + 1, left, column - 1, left, left + 1};
      for (int way = 0; way < COUNT; way++) {
        int other = rows[way] * width + columns[way];
        boolean inside = columns[way] >= 0 && columns[way] < width && other >= 0 && other < cells;
        neighbours[cell * COUNT + way] = inside ? other : NONE;
      }
    }
    return neighbours;
  }

  static int neighbour(int cell, int way) {
    return Robots.neighbours[cell * COUNT + way];
  }
}
