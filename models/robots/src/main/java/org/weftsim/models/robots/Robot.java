package org.weftsim.models.robots;

import java.util.Arrays;
import org.weftsim.model.Lp;

/** What a robot knows, and how it chooses its way. A subclass says how it makes a move. */
abstract class Robot extends Lp<Robots.Event> {
  record Move() implements Robots.Event {}

  private static final int EXITS = (1 << Directions.COUNT) - 1;

  /**
   * The latest sighting of each cell, or 0 if there is none: its time plus 1, above the bits of its
   * exits. So of two sightings the greater is the later.
   */
  final int[] map = new int[Robots.cells];

  int at;
  long moves;
  long meetings;

  Robot(int at) {
    this.at = at;
  }

  @Override
  protected void start() {
    awaitMove();
  }

  /** Random durations keep any two moves from falling at the same time. */
  void awaitMove() {
    send(this, 0.5 + random().nextDouble(), new Move());
  }

  void sight(int exits) {
    map[at] = Math.toIntExact(((long) now() + 1) << Directions.COUNT | exits);
  }

  /** Steps towards the frontier, or stays if it knows no way there. */
  void step() {
    long fresh = Math.max(1, (long) now() + 1 - Robots.stale) << Directions.COUNT;
    int turn = random().nextInt(Directions.COUNT);
    int way =
        Robots.search == Robots.Search.BREADTH
            ? wayToFrontier(fresh, turn)
            : Planner.way(map, at, fresh, turn);
    if (way != Directions.NONE) at = Directions.neighbour(at, way);
    moves++;
  }

  /** Searches the map breadth first for the nearest cell that is unexplored or stale. */
  private int wayToFrontier(long fresh, int turn) {
    long[] reached = new long[Math.ceilDiv(Robots.cells, Long.SIZE)];
    reached[at / Long.SIZE] |= 1L << at;
    // An entry is a cell, with the first direction of the way to it.
    int[] queue = new int[32];
    queue[0] = at * Directions.COUNT;
    for (int head = 0, tail = 1; head < tail; head++) {
      int cell = queue[head] / Directions.COUNT;
      int exits = map[cell] & EXITS;
      for (int i = 0; i < Directions.COUNT; i++) {
        int way = (i + turn) % Directions.COUNT;
        if ((exits >> way & 1) == 0) continue;
        int next = Directions.neighbour(cell, way);
        if ((reached[next / Long.SIZE] >> next & 1) != 0) continue;
        int first = head == 0 ? way : queue[head] % Directions.COUNT;
        if (map[next] < fresh) return first;
        reached[next / Long.SIZE] |= 1L << next;
        if (tail == queue.length) queue = Arrays.copyOf(queue, 2 * tail);
        queue[tail++] = next * Directions.COUNT + first;
      }
    }
    return Directions.NONE;
  }

  long known() {
    return Arrays.stream(map).filter(sighting -> sighting != 0).count();
  }

  long checksum() {
    return (Arrays.hashCode(map) * 31L + at) * 31 + meetings;
  }
}
