package org.weftsim.model;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Points that move in a plane or on a torus. The space is cut into tiles, each an LP of its own, so
 * a move or a query touches only the LPs nearby. Only {@link Model#build} may create one, and its
 * tiles take the next ids.
 *
 * <p>Queries give the nearest first. Equally near points come by x, then y, then in the order in
 * which they came there, so no result depends on the tiles' size.
 *
 * @param <T> what stands at a point: an LP, or anything else that state may hold
 */
@State
public final class Space<T> {
  private static final int MOST_TILES = 1 << 22;

  /** Rounding may put a point a hair outside its tile, by this share of the space. */
  private static final double SLACK = 1e-12;

  /** An item where it stands. A point never changes: a move gives a new one. */
  public record Point<T>(T item, double x, double y) {}

  private record Found<T>(Point<T> point, double distance) {}

  private static final class Tile<T> extends Lp<Object> {
    /**
     * An immutable list belongs to nobody, where one that grew would to the LP that made it grow.
     */
    List<Point<T>> points = List.of();

    /** A tile must not keep a run going whose other LPs have all finished. */
    @Override
    protected void start() {
      finish();
    }

    @Override
    protected void on(Object event) {}
  }

  private final double width;
  private final double height;
  private final boolean wraps;
  private final int columns;
  private final int rows;
  private final Tile<?>[] tiles;

  private Space(double width, double height, double tile, boolean wraps) {
    if (!(width > 0
        && height > 0
        && tile > 0
        && Double.isFinite(width * width + height * height))) {
      throw new IllegalArgumentException(
          "a space needs a finite width and height and a tile's side above 0, not "
              + width
              + ", "
              + height
              + " and "
              + tile);
    }
    this.width = width;
    this.height = height;
    this.wraps = wraps;
    columns = (int) Math.max(1, width / tile);
    rows = (int) Math.max(1, height / tile);
    if ((long) columns * rows > MOST_TILES) {
      throw new IllegalArgumentException(
          "tiles of side " + tile + " would be over 4 million LPs; make them larger");
    }
    tiles = new Tile<?>[columns * rows];
    for (int i = 0; i < tiles.length; i++) {
      tiles[i] = new Tile<T>();
    }
  }

  /**
   * Returns an empty rectangle from (0, 0) to (width, height), with its edges.
   *
   * @param tile the least side of a tile; about the radius of the usual query suits
   */
  public static <T> Space<T> plane(double width, double height, double tile) {
    return new Space<>(width, height, tile, false);
  }

  /** The same with opposite edges joined, so that coordinates wrap around. */
  public static <T> Space<T> torus(double width, double height, double tile) {
    return new Space<>(width, height, tile, true);
  }

  /** Returns the extent along x. */
  public double width() {
    return width;
  }

  /** Returns the extent along y. */
  public double height() {
    return height;
  }

  /** Returns the number of LPs that the space has created. */
  public int tiles() {
    return tiles.length;
  }

  /** Puts an item somewhere, and returns the point that moves or removes it. */
  public Point<T> add(T item, double x, double y) {
    Point<T> point = point(Objects.requireNonNull(item, "a point's item is null"), x, y);
    Tile<T> tile = tileOf(point);
    tile.points = changed(tile.points, -1, point);
    return point;
  }

  /** Moves a point's item, and returns the point that takes its place. */
  public Point<T> move(Point<T> point, double x, double y) {
    Point<T> moved = point(point.item(), x, y);
    Tile<T> from = tileOf(point);
    Tile<T> to = tileOf(moved);
    boolean stays = from.id() == to.id();
    from.points = changed(from.points, indexOf(point, from.points), stays ? moved : null);
    if (!stays) {
      to.points = changed(to.points, -1, moved);
    }
    return moved;
  }

  /** Takes a point away. */
  public void remove(Point<T> point) {
    Tile<T> tile = tileOf(point);
    tile.points = changed(tile.points, indexOf(point, tile.points), null);
  }

  /** Returns the points that are at most so far from a place. */
  public List<Point<T>> within(double x, double y, double radius) {
    return nearest(x, y, Integer.MAX_VALUE, radius, _ -> true);
  }

  /** Returns the nearest point, or null in an empty space. */
  public @Nullable Point<T> nearest(double x, double y) {
    return nearest(x, y, _ -> true);
  }

  /** Returns the nearest point whose item passes a test, or null after a look at every tile. */
  public @Nullable Point<T> nearest(double x, double y, Predicate<? super T> wanted) {
    List<Point<T>> found = nearest(x, y, 1, Double.POSITIVE_INFINITY, wanted);
    return found.isEmpty() ? null : found.getFirst();
  }

  /** Returns so many of the nearest points, or all if there are fewer. */
  public List<Point<T>> nearest(double x, double y, int count) {
    return nearest(x, y, count, Double.POSITIVE_INFINITY, _ -> true);
  }

  /** The same among the points within a radius whose items pass a test. */
  public List<Point<T>> nearest(
      double x, double y, int count, double radius, Predicate<? super T> wanted) {
    if (count < 0 || !(radius >= 0)) {
      throw new IllegalArgumentException(
          "a query's count and radius are 0 or more, not " + count + " and " + radius);
    }
    double atX = coordinate(x, width);
    double atY = coordinate(y, height);
    int column = index(atX, width, columns);
    int row = index(atY, height, rows);
    // The steps in each direction that reach every tile just once.
    int left = wraps ? (columns - 1) / 2 : column;
    int right = columns - 1 - left;
    int down = wraps ? (rows - 1) / 2 : row;
    int up = rows - 1 - down;
    int rings = Math.max(Math.max(left, right), Math.max(down, up));
    double side = Math.min(width / columns, height / rows);
    double slack = SLACK * (width + height + Math.abs(atX) + Math.abs(atY));
    List<Found<T>> found = new ArrayList<>();
    double reach = radius;
    for (int ring = 0; count > 0 && ring <= rings && (ring - 1) * side <= reach + slack; ring++) {
      for (int dy = -Math.min(ring, down); dy <= Math.min(ring, up); dy++) {
        boolean whole = Math.abs(dy) == ring;
        for (int dx = whole ? -Math.min(ring, left) : -ring;
            dx <= Math.min(ring, right);
            dx += whole ? 1 : 2 * ring) {
          int c = Math.floorMod(column + dx, columns);
          int r = Math.floorMod(row + dy, rows);
          if (dx >= -left
              && length(gap(atX, c, width, columns), gap(atY, r, height, rows)) <= reach + slack) {
            gather(tile(c, r).points, atX, atY, reach, wanted, found);
            reach = found.size() < count ? reach : keepNearest(found, count);
          }
        }
      }
    }
    found.sort(Space::compare);
    List<Point<T>> points = new ArrayList<>();
    for (Found<T> each : found) {
      points.add(each.point());
    }
    return List.copyOf(points);
  }

  /** Returns the distance between two places; on a torus, by the shortest way. */
  public double distance(double x1, double y1, double x2, double y2) {
    return length(dx(x1, x2), dy(y1, y2));
  }

  /** Returns the distance between two points. */
  public double distance(Point<?> one, Point<?> other) {
    return distance(one.x(), one.y(), other.x(), other.y());
  }

  /** Returns how far x changes on the shortest way from one place to another. */
  public double dx(double from, double to) {
    return offset(from, to, width);
  }

  /** The same for y. */
  public double dy(double from, double to) {
    return offset(from, to, height);
  }

  @Override
  public String toString() {
    return (wraps ? "a torus of " : "a plane of ") + width + " by " + height;
  }

  private void gather(
      List<Point<T>> points,
      double x,
      double y,
      double reach,
      Predicate<? super T> wanted,
      List<Found<T>> found) {
    for (int i = 0; i < points.size(); i++) {
      Point<T> point = points.get(i);
      double distance = distance(x, y, point.x(), point.y());
      if (distance <= reach && wanted.test(point.item())) {
        found.add(new Found<>(point, distance));
      }
    }
  }

  /** Drops all but so many, and returns the distance of the last. */
  private static <T> double keepNearest(List<Found<T>> found, int count) {
    found.sort(Space::compare);
    while (found.size() > count) {
      found.removeLast();
    }
    return found.getLast().distance();
  }

  private static int compare(Found<?> one, Found<?> other) {
    int order = Double.compare(one.distance(), other.distance());
    order = order != 0 ? order : Double.compare(one.point().x(), other.point().x());
    return order != 0 ? order : Double.compare(one.point().y(), other.point().y());
  }

  private static <T> List<Point<T>> changed(
      List<Point<T>> points, int dropped, @Nullable Point<T> added) {
    List<Point<T>> next = new ArrayList<>(points);
    if (dropped >= 0) {
      next.remove(dropped);
    }
    if (added != null) {
      next.add(added);
    }
    return List.copyOf(next);
  }

  private static <T> int indexOf(Point<T> point, List<Point<T>> points) {
    for (int i = 0; i < points.size(); i++) {
      Point<T> other = points.get(i);
      if (other.x() == point.x() && other.y() == point.y() && other.item().equals(point.item())) {
        return i;
      }
    }
    throw new IllegalArgumentException(
        "the item is not at ("
            + point.x()
            + ", "
            + point.y()
            + ") in this space; keep the point that add or move has returned last");
  }

  private Point<T> point(T item, double x, double y) {
    Point<T> point = new Point<>(item, coordinate(x, width), coordinate(y, height));
    if (point.x() < 0 || point.x() > width || point.y() < 0 || point.y() > height) {
      throw new IllegalArgumentException(
          "("
              + x
              + ", "
              + y
              + ") is outside "
              + this
              + "; keep it inside, as with Math.clamp, or use a torus");
    }
    return point;
  }

  private double coordinate(double value, double extent) {
    if (!Double.isFinite(value)) {
      throw new IllegalArgumentException("a coordinate is a finite number, not " + value);
    }
    double inside = wraps && (value < 0 || value >= extent) ? value % extent : value;
    // Adding zero turns a negative zero into the ordinary one.
    return wraps && inside < 0 ? (inside + extent) % extent : inside + 0.0;
  }

  private double offset(double from, double to, double extent) {
    double offset = to - from;
    return wraps ? offset - extent * Math.rint(offset / extent) : offset;
  }

  /** Returns how far a coordinate is from a column or a row. */
  private double gap(double at, int index, double extent, int count) {
    double side = extent / count;
    return Math.max(0, Math.abs(offset(at, (index + 0.5) * side, extent)) - side / 2);
  }

  private static double length(double dx, double dy) {
    return Math.sqrt(dx * dx + dy * dy);
  }

  private static int index(double at, double extent, int count) {
    return Math.clamp((long) (at / extent * count), 0, count - 1);
  }

  private Tile<T> tileOf(Point<T> point) {
    return tile(index(point.x(), width, columns), index(point.y(), height, rows));
  }

  @SuppressWarnings("unchecked") // The constructor makes each for T.
  private Tile<T> tile(int column, int row) {
    return (Tile<T>) tiles[row * columns + column];
  }
}
