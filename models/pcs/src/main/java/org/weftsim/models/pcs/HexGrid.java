package org.weftsim.models.pcs;

import java.util.Arrays;

/** Hexagons that fill a square row by row, with odd rows shifted half a cell to the right. */
record HexGrid(int cells) {
  /** Returns the cells that touch one: six, or fewer at the edge. */
  int[] neighbours(int cell) {
    int width = (int) Math.ceil(Math.sqrt(cells));
    int row = cell / width;
    int column = cell % width;
    int left = column - 1 + row % 2;
    int[] rows = {row, row, row - 1, row - 1, row + 1, row + 1};
    int[] columns = {column - 1, column + 1, left, left + 1, left, left + 1};
    int[] found = new int[rows.length];
    int count = 0;
    for (int i = 0; i < rows.length; i++) {
      int other = rows[i] * width + columns[i];
      if (columns[i] >= 0 && columns[i] < width && other >= 0 && other < cells)
        found[count++] = other;
    }
    return Arrays.copyOf(found, count);
  }
}
