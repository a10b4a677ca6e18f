package org.weftsim.models.robots;

import java.util.PriorityQueue;
import org.weftsim.model.Grid;

/**
 * Plans a step from scratch, as the robots of the papers on cross-state events do. It looks at the
 * whole map for the frontier cell that is nearest as the crow flies, and finds the way there by A*.
 */
final class Planner {
  private Planner() {}

  /**
   * Returns the first direction towards the frontier, or none.
   *
   * @param fresh the least sighting that is not stale
   * @param turn the direction to try first, which breaks ties
   */
  static int way(int[] map, int at, long fresh, int turn) {
    int target = nearestFrontier(map, at, fresh, turn);
    return target == Directions.NONE ? Directions.NONE : firstStep(map, at, target, turn);
  }

  /** A cell is on the frontier if it is unexplored or stale, and a known way leads into it. */
  private static int nearestFrontier(int[] map, int at, long fresh, int turn) {
    Grid grid = Robots.grid;
    int nearest = Directions.NONE;
    int least = Integer.MAX_VALUE;
    for (int cell = 0; cell < map.length; cell++) {
      if (map[cell] >= fresh || cell == at) continue;
      int distance = grid.distance(at, cell);
      // Of equals the first wins or the last, so that robots do not all drift one way.
      if (distance - turn % 2 < least && isEntered(map, cell)) {
        nearest = cell;
        least = distance;
      }
    }
    return nearest;
  }

  private static boolean isEntered(int[] map, int cell) {
    for (int way = 0; way < Directions.COUNT; way++) {
      int from = Directions.neighbour(cell, way);
      int back = (way + Directions.COUNT / 2) % Directions.COUNT;
      if (from != Directions.NONE && (map[from] >> back & 1) != 0) return true;
    }
    return false;
  }

  /** Searches the known ways by A*. If none leads to the target, it takes any way out. */
  private static int firstStep(int[] map, int at, int target, int turn) {
    // For each cell that has been reached: its steps plus 1, and the first direction of those.
    int[] reached = new int[map.length];
    reached[at] = Directions.COUNT;
    PriorityQueue<Long> open = new PriorityQueue<>();
    open.add((long) at);
    Grid grid = Robots.grid;
    int anyWay = Directions.NONE;
    while (!open.isEmpty()) {
      int cell = open.remove().intValue();
      if (cell == target) return reached[cell] % Directions.COUNT;
      int steps = reached[cell] / Directions.COUNT + 1;
      for (int i = 0; i < Directions.COUNT; i++) {
        int way = (i + turn) % Directions.COUNT;
        if ((map[cell] >> way & 1) == 0) continue;
        int next = Directions.neighbour(cell, way);
        if (reached[next] != 0 && reached[next] / Directions.COUNT <= steps) continue;
        if (anyWay == Directions.NONE) anyWay = way;
        reached[next] =
            steps * Directions.COUNT + (cell == at ? way : reached[cell] % Directions.COUNT);
        open.add((long) (steps + grid.distance(next, target)) << Integer.SIZE | next);
      }
    }
    return anyWay;
  }
}
