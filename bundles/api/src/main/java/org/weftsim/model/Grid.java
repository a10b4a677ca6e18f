package org.weftsim.model;

import java.util.Arrays;
import java.util.Objects;

/**
 * Cells that fill rows from the top left, in a plane or on a torus. It takes no memory for each
 * cell, and state keeps it by value. Directions are numbered clockwise from 0, which is east.
 *
 * @param size the number of cells; in a plane the last row may be short
 * @param wraps whether opposite edges are joined
 */
public record Grid(Shape shape, int width, int size, boolean wraps) implements Neighbourhood {
  /** What a cell touches. */
  public enum Shape {
    /** Four squares, by their sides: von Neumann's neighbourhood. */
    SQUARE,
    /** Eight squares, by their sides and corners: Moore's neighbourhood. */
    SQUARE_WITH_CORNERS,
    /** Six hexagons. Odd rows lie half a cell to the right. */
    HEXAGON
  }

  /** Checks that the cells fit the shape. */
  public Grid {
    Objects.requireNonNull(shape, "the grid's shape is null");
    if (width < 1 || size < 1) {
      throw new IllegalArgumentException(
          "a grid needs a width and a size of 1 or more, not " + width + " and " + size);
    } else if (wraps && size % width != 0) {
      throw new IllegalArgumentException(
          "a torus needs whole rows, and " + size + " cells do not fill rows of " + width);
    } else if (wraps && shape == Shape.HEXAGON && size / width % 2 != 0) {
      throw new IllegalArgumentException(
          "a torus of hexagons needs an even number of rows, not " + size / width);
    }
  }

  /** Returns a rectangle of squares with four neighbours each. */
  public static Grid squares(int width, int height) {
    return rectangle(Shape.SQUARE, width, height);
  }

  /** Returns a rectangle of squares with eight neighbours each. */
  public static Grid squaresWithCorners(int width, int height) {
    return rectangle(Shape.SQUARE_WITH_CORNERS, width, height);
  }

  /** Returns a rectangle of hexagons. */
  public static Grid hexagons(int width, int height) {
    return rectangle(Shape.HEXAGON, width, height);
  }

  /** Returns any number of hexagons, in the least square that holds them. */
  public static Grid hexagons(int size) {
    return new Grid(Shape.HEXAGON, (int) Math.ceil(Math.sqrt(size)), size, false);
  }

  /** Returns this grid with its opposite edges joined. */
  public Grid torus() {
    return new Grid(shape, width, size, true);
  }

  /** Returns the number of rows. */
  public int height() {
    return Math.ceilDiv(size, width);
  }

  /** Returns a cell's column. */
  public int column(int cell) {
    return Objects.checkIndex(cell, size) % width;
  }

  /** Returns a cell's row. */
  public int row(int cell) {
    return Objects.checkIndex(cell, size) / width;
  }

  /** Returns the cell at a position, or {@link #NONE} if that is outside a plane. */
  public int cell(int column, int row) {
    if (wraps) {
      return Math.floorMod(row, height()) * width + Math.floorMod(column, width);
    }
    long cell = (long) row * width + column;
    return column >= 0 && column < width && row >= 0 && cell < size ? (int) cell : NONE;
  }

  /** Returns the number of directions: 4, 8 or 6. */
  public int directions() {
    return shape == Shape.SQUARE ? 4 : shape == Shape.HEXAGON ? 6 : 8;
  }

  /** Returns the next cell in a direction, or {@link #NONE} at the edge of a plane. */
  public int neighbour(int cell, int direction) {
    int half = directions() / 2;
    int down = Objects.checkIndex(direction, 2 * half) % half == 0 ? 0 : direction < half ? 1 : -1;
    // East is 0 and west is half, above the row as below it.
    int fromEast = Math.min(direction, 2 * half - direction);
    int right = Integer.signum(half - 2 * fromEast);
    if (shape == Shape.HEXAGON && down != 0) {
      right = Math.min(right, 0) + row(cell) % 2;
    }
    return cell(column(cell) + right, row(cell) + down);
  }

  /** Lists them by direction. On a narrow torus a cell is not its own neighbour. */
  @Override
  public int[] neighbours(int cell) {
    int[] found = new int[directions()];
    int count = 0;
    for (int direction = 0; direction < found.length; direction++) {
      int other = neighbour(cell, direction);
      boolean fresh = other != NONE && other != cell;
      for (int i = 0; i < count; i++) {
        fresh &= found[i] != other;
      }
      if (fresh) {
        found[count++] = other;
      }
    }
    return Arrays.copyOf(found, count);
  }

  /** Returns the fewest steps from one cell to another. */
  public int distance(int from, int to) {
    long least = Long.MAX_VALUE;
    int laps = wraps ? 1 : 0;
    for (long across = -laps; across <= laps; across++) {
      for (long along = -laps; along <= laps; along++) {
        long right = column(to) - column(from) + across * width;
        long down = row(to) - row(from) + along * height();
        least = Math.min(least, steps(right, down, row(to) % 2 - row(from) % 2));
      }
    }
    return (int) least;
  }

  private long steps(long right, long down, int shift) {
    long rows = Math.abs(down);
    if (shape == Shape.HEXAGON) {
      // In half cells, of which each change of row covers one.
      return rows + Math.max(0, Math.abs(2 * right + shift) - rows) / 2;
    }
    return shape == Shape.SQUARE ? Math.abs(right) + rows : Math.max(Math.abs(right), rows);
  }

  private static Grid rectangle(Shape shape, int width, int height) {
    if (width < 1 || height < 1 || (long) width * height > Integer.MAX_VALUE) {
      throw new IllegalArgumentException(
          "a grid has from 1 to 2 billion cells, and cannot be " + width + " by " + height);
    }
    return new Grid(shape, width, width * height, false);
  }
}
