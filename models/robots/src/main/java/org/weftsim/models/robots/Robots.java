package org.weftsim.models.robots;

import org.weftsim.model.Grid;
import org.weftsim.model.Model;
import org.weftsim.model.Param;
import org.weftsim.model.Results;

/** Robots explore a terrain that keeps changing, and merge their maps when they meet. */
public class Robots implements Model {
  @Param("number of cells, in a hexagonal grid")
  static int cells = 4096;

  @Param("number of robots")
  static int robots = 100;

  @Param("chance that a way out of a cell is blocked")
  static double obstacles = 0.2;

  @Param("mean time between changes of a cell; a move takes 1 on average")
  static double change = 500;

  @Param("age at which what a robot knows of a cell counts as unexplored again")
  static int stale = 100;

  @Param("how robots reach cells and each other")
  static Style style = Style.INPLACE;

  @Param("how a robot finds its way to the frontier")
  static Search search = Search.BREADTH;

  /** Two ways to choose a step. */
  enum Search {
    /** Breadth first from the robot, which mostly ends after a few cells. */
    BREADTH,
    /** A scan of the whole map for the nearest frontier cell, and then A*: {@link Planner}. */
    ASTAR
  }

  /** Two ways to write the same model. They give the same results. */
  enum Style {
    /** A robot reads and writes the others' state: {@link InPlaceRobot}. */
    INPLACE,
    /** Each LP keeps to its own state: {@link MessageRobot} and {@link MessageCell}. */
    MESSAGES
  }

  /** Anything that an LP of this model receives. */
  interface Event {}

  static Cell[] terrain = {};
  static Robot[] team = {};
  static int[] neighbours = {};
  static Grid grid;

  @Override
  public void build() {
    require(cells >= 1 && cells <= 1_000_000, "cells must be from 1 to 1000000");
    require(robots >= 1, "robots must be 1 or more");
    require(obstacles >= 0 && obstacles <= 1, "obstacles must be from 0 to 1");
    require(change > 0, "change must be above 0");
    require(stale >= 1, "stale must be 1 or more");

    grid = Grid.hexagons(cells);
    neighbours = Directions.neighbours(grid);
    terrain = new Cell[cells];
    team = new Robot[robots];
    int made = 0;
    for (int at = 0; at < cells; at++) {
      terrain[at] = style == Style.INPLACE ? new Cell(at) : new MessageCell(at);
      // Neighbouring ids share a worker, so each robot is made beside the cell where it starts.
      for (; made < robots && (long) made * cells / robots == at; made++) {
        team[made] = style == Style.INPLACE ? new InPlaceRobot(at) : new MessageRobot(at);
        terrain[at].present.add(team[made]);
      }
    }
  }

  @Override
  public void report(Results results) {
    long moves = 0;
    long meetings = 0;
    long known = 0;
    long checksum = 0;
    for (Robot robot : team) {
      moves += robot.moves;
      meetings += robot.meetings;
      known += robot.known();
      checksum = checksum * 1_000_003 + robot.checksum();
    }
    for (Cell cell : terrain) checksum = checksum * 1_000_003 + cell.checksum();
    results.put("moves", moves);
    results.put("meetings", meetings);
    results.put("explored", (double) known / robots / cells);
    results.put("checksum", "%016x".formatted(checksum));
  }

  @Override
  public double until() {
    return 3000;
  }

  private static void require(boolean condition, String message) {
    if (!condition) throw new IllegalArgumentException(message);
  }
}
