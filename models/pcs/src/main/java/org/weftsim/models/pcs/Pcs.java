package org.weftsim.models.pcs;

import java.util.Arrays;
import org.weftsim.model.Grid;
import org.weftsim.model.Level;
import org.weftsim.model.Model;
import org.weftsim.model.Param;
import org.weftsim.model.Results;

/** A cellular network: calls arrive, move between cells, and get the power that they need. */
public class Pcs implements Model {
  @Param("number of cells, in a hexagonal grid")
  static int cells = 1024;

  @Param("channels in each cell")
  static int channels = 1000;

  @Param("offered load per channel, in erlangs")
  static double utilisation = 0.5;

  @Param("whether cells start with the calls of their steady state, and not empty")
  static boolean steady = false;

  @Param("mean length of a call, in seconds")
  static double length = 120;

  @Param("mean stay in a cell, in seconds")
  static double stay = 300;

  @Param("whether callers move between cells")
  static boolean handoffs = true;

  @Param("share of events that also read a neighbour's state")
  static double peek = 0;

  @Param("where the network's totals are kept")
  static Keeping totals = Keeping.LOCAL;

  /** The places for the totals. All give the same results. */
  enum Keeping {
    /** Each cell keeps its share, and the report adds them up. */
    LOCAL,
    /** Every cell adds to the {@link SharedTotals}. */
    STATIC,
    /** Every cell asks the {@link Office} for them, and sends them back updated. */
    CENTRAL,
    /** Every cell reads the {@link SharedTotals}, and writes them back updated. */
    READ
  }

  /** The order of a cell's neighbours: beside it, above it and below it, each from the left. */
  static final int[] WAYS = {3, 0, 4, 5, 2, 1};

  static Cell[] network = {};
  static Office[] offices = {};

  @Override
  public void build() {
    require(cells >= 1, "cells must be 1 or more");
    require(channels >= 1, "channels must be 1 or more");
    require(utilisation > 0 && Double.isFinite(utilisation), "utilisation must be above 0");
    require(length > 0 && Double.isFinite(length), "length must be above 0");
    require(stay > 0, "stay must be above 0");
    require(peek >= 0 && peek <= 1, "peek must be from 0 to 1");

    network = new Cell[cells];
    for (int i = 0; i < cells; i++) network[i] = new Cell();
    Grid grid = Grid.hexagons(cells);
    for (Cell cell : network) {
      Cell[] around = new Cell[WAYS.length];
      int count = 0;
      for (int way : WAYS) {
        int other = grid.neighbour(cell.id(), way);
        if (other != Grid.NONE) around[count++] = network[other];
      }
      cell.neighbours = Arrays.copyOf(around, count);
    }
    if (totals == Keeping.CENTRAL) offices = new Office[] {new Office()};
  }

  @Override
  public void report(Results results) {
    Totals sum = SharedTotals.get();
    for (Office office : offices) sum = sum.plus(office.totals);
    long checksum = 0;
    Level busy = new Level();
    for (Cell cell : network) {
      sum = sum.plus(cell.totals);
      busy.merge(cell.occupancy);
      checksum = checksum * 1_000_003 + cell.checksum();
    }
    results.put("calls", sum.calls());
    results.put("blocked", sum.blocked());
    results.put("handoffs", sum.handoffs());
    results.put("dropped", sum.dropped());
    results.put("power", sum.meanPower());
    results.put("busy", busy);
    results.put("checksum", "%016x".formatted(checksum));
  }

  @Override
  public double until() {
    return 120;
  }

  private static void require(boolean condition, String message) {
    if (!condition) throw new IllegalArgumentException(message);
  }
}
