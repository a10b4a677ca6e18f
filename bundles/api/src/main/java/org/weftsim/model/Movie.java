package org.weftsim.model;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;

/**
 * Values on a grid, or points in space, over time, for the report to play. Frame n shows what
 * stands at n steps of time. A cell or a point keeps its value until it gets another, so record
 * only changes. The last change of each in a step is kept, in 24 bytes, or 40 for a point.
 *
 * <p>Events that share a movie depend on each other. Give each LP its own, and merge them in {@code
 * report}.
 */
@State
public final class Movie implements Footage.Source {
  private static final int TIME = 0;
  private static final int KEY = 1;
  private static final int VALUE = 2;
  private static final int X = 3;
  private static final int Y = 4;

  /** The number of cells, or 0 for points. */
  private final int cells;

  private final boolean hexagons;
  private final double width;
  private final double height;
  private final double step;
  private String label = "";
  private String timeUnit = "";
  private List<String> states = List.of();
  private double[] changes = new double[0];
  private int used;

  /** The frame that is being recorded, and where its changes begin. */
  private double frame = -1;

  private int frameStart;

  /**
   * A hash table of where this frame's changes end. Those of earlier frames count as free slots.
   */
  private int[] ends = new int[0];

  private Movie(int cells, boolean hexagons, double width, double height, double step) {
    if (!(step > 0 && Double.isFinite(step))) {
      throw new IllegalArgumentException("a movie's step is a time above 0, not " + step);
    } else if (!(width > 0 && height > 0 && Double.isFinite(width + height))) {
      throw new IllegalArgumentException(
          "a movie's width and height are finite and above 0, not " + width + " and " + height);
    }
    this.cells = cells;
    this.hexagons = hexagons;
    this.width = width;
    this.height = height;
    this.step = step;
  }

  /** Returns an empty movie of a grid's cells, with a frame for each step of time. */
  public static Movie ofGrid(Grid grid, double step) {
    return new Movie(
        grid.size(), grid.shape() == Grid.Shape.HEXAGON, grid.width(), grid.height(), step);
  }

  /** Returns an empty movie of points from (0, 0) to (width, height), with y upwards. */
  public static Movie ofPoints(double width, double height, double step) {
    return new Movie(0, false, width, height, step);
  }

  /** Says what the values are, and returns this movie. */
  public Movie label(String name) {
    label = Objects.requireNonNull(name, "a movie's label is null");
    return this;
  }

  /** The same with a unit. */
  public Movie label(String name, String unit) {
    return label(name + " (" + unit + ")");
  }

  /** Names the values 0, 1, 2 and so on, which then get a colour each, and returns this movie. */
  public Movie states(String... names) {
    states = List.of(names);
    return this;
  }

  /** Names the unit of virtual time, and returns this movie. */
  public Movie timeIn(String unit) {
    timeUnit = Objects.requireNonNull(unit, "a movie's unit of time is null");
    return this;
  }

  /** Gives a cell a finite value, from now on. */
  public void set(int cell, double value) {
    if (cells == 0) {
      throw new IllegalStateException("this is a movie of points; use place(id, x, y, value)");
    }
    record(cell, finite(value));
  }

  /** Shows a point at a place from now on, with a finite value. Its id is any number. */
  public void place(int id, double x, double y, double value) {
    if (cells > 0) {
      throw new IllegalStateException("this is a movie of a grid; use set(cell, value)");
    }
    finite(x);
    finite(y);
    int at = record(id, finite(value));
    changes[at + X] = x;
    changes[at + Y] = y;
  }

  /** The same with the value 0. */
  public void place(int id, double x, double y) {
    place(id, x, y, 0);
  }

  /**
   * Takes a point away, or blanks a cell. A point that another LP places next needs none of this.
   */
  public void remove(int idOrCell) {
    record(idOrCell, Double.NaN);
  }

  /** Adds what another movie of the same size and step has recorded, and returns this one. */
  public Movie merge(Movie other) {
    if (cells != other.cells
        || hexagons != other.hexagons
        || width != other.width
        || height != other.height
        || step != other.step) {
      throw new IllegalArgumentException(
          "movies of different sizes or steps cannot be merged; create both alike");
    }
    int added = other.used;
    reserve(added);
    System.arraycopy(other.changes, 0, changes, used, added);
    used += added;
    frameStart = used;
    return this;
  }

  @Override
  public Footage footage() {
    Footage.Scene scene =
        cells == 0
            ? Footage.Scene.POINTS
            : hexagons ? Footage.Scene.HEXAGONS : Footage.Scene.SQUARES;
    return new Footage(
        scene,
        width,
        height,
        step,
        new Footage.Words(label, timeUnit, states),
        ImmutableDoubleArray.copyOf(changes, 0, used));
  }

  @Override
  public String toString() {
    return "a movie of " + used / stride() + " changes";
  }

  /** Returns where the change starts. */
  private int record(int key, double value) {
    if (cells > 0 && (key < 0 || key >= cells)) {
      throw new IllegalArgumentException(
          "the movie's grid has the cells 0 to " + (cells - 1) + ", and not " + key);
    }
    double now = VirtualTime.now();
    if (Footage.frameOf(now, step) != frame) {
      frame = Footage.frameOf(now, step);
      frameStart = used;
    }
    if (2 * ((used - frameStart) / stride() + 1) > ends.length) {
      ends = new int[Math.max(4, 2 * ends.length)];
      for (int at = frameStart; at < used; at += stride()) {
        ends[slotOf((int) changes[at + KEY])] = at + stride();
      }
    }
    int slot = slotOf(key);
    if (ends[slot] <= frameStart) {
      reserve(stride());
      used += stride();
      ends[slot] = used;
    }
    int at = ends[slot] - stride();
    changes[at + TIME] = now;
    changes[at + KEY] = key;
    changes[at + VALUE] = value;
    return at;
  }

  private int slotOf(int key) {
    int slot = (key * 0x9E3779B9) >>> (Integer.numberOfLeadingZeros(ends.length) + 1);
    while (ends[slot] > frameStart && changes[ends[slot] - stride() + KEY] != key) {
      slot = (slot + 1) % ends.length;
    }
    return slot;
  }

  private void reserve(int more) {
    if (used + more > changes.length) {
      changes =
          Arrays.copyOf(changes, Math.max(Math.addExact(used, more), Math.multiplyExact(2, used)));
    }
  }

  private int stride() {
    return (cells == 0 ? Y : VALUE) + 1;
  }

  private static double finite(double number) {
    if (!Double.isFinite(number)) {
      throw new IllegalArgumentException("a movie takes finite numbers only, not " + number);
    }
    return number;
  }
}
