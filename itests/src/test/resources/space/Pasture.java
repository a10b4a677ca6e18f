import java.util.*;
import org.weftsim.model.*;

/** Sheep that wander on a torus, eat its grass and pass an illness on to those nearby. */
public class Pasture implements Model {
  @Param("sheep") static int flock = 60;
  @Param("side of the pasture") static double side = 40;
  @Param("side of a tile") static double tile = 5;
  @Param("whether all record in one movie") static boolean oneMovie = false;
  @Param("whether the grass grows in hexagons") static boolean hexagons = false;
  @Param("goes into every label") static String note = "";

  enum Step { WALK, CATCH, RECOVER }

  static final List<Sheep> all = new ArrayList<>();
  static Space<Sheep> space;
  static Grid grid;
  static Movie shared;

  static Movie newWalks() { return Movie.ofPoints(side, side, 1); }

  static class Sheep extends Lp<Step> {
    final Movie walks = oneMovie ? shared : newWalks();
    final Movie grazing = Movie.ofGrid(grid, 1);
    final TimeSeries ill = new TimeSeries(1), crowd = new TimeSeries(2);
    final Histogram gaps = new Histogram(0, 10, 20);
    Space.Point<Sheep> at;
    int health = id() % 20 == 0 ? 1 : 0;
    long met;

    @Override protected void start() { after(random().nextDouble(), Step.WALK); }

    @Override protected void on(Step step) {
      switch (step) {
        case CATCH -> { if (health == 0) { health = 1; after(12, Step.RECOVER); } }
        case RECOVER -> health = 2;
        case WALK -> {
          at = space.move(at, at.x() + random().nextGaussian(), at.y() + random().nextGaussian());
          List<Space.Point<Sheep>> near = space.within(at.x(), at.y(), 2.5);
          for (Space.Point<Sheep> other : near) {
            met = 31 * met + other.item().id();
            if (health == 1 && other.item() != this) send(other.item(), 0.5, Step.CATCH);
          }
          gaps.add(space.distance(at, space.nearest(at.x(), at.y(), other -> other != this)));
          walks.place(id(), at.x(), at.y(), health);
          grazing.set(grid.cell((int) (at.x() / side * 16), (int) (at.y() / side * 10)), now());
          ill.add(health == 1 ? 100 : 0);
          crowd.add(near.size() > 1 ? 100 : 0);
          after(0.3 + 0.7 * random().nextDouble(), step);
        }
      }
    }
  }

  @Override public void build() {
    grid = hexagons ? Grid.hexagons(16, 10) : Grid.squares(16, 10);
    shared = newWalks();
    for (int i = 0; i < flock; i++) all.add(new Sheep());
    space = Space.torus(side, side, tile);
    for (Sheep sheep : all) sheep.at = space.add(sheep, Build.random().nextDouble(side), Build.random().nextDouble(side));
  }

  @Override public double until() { return 30; }

  @Override public void report(Results results) {
    Movie walks = newWalks().merge(shared), grazing = Movie.ofGrid(grid, 1);
    TimeSeries ill = new TimeSeries(1), crowd = new TimeSeries(2);
    Histogram gaps = new Histogram(0, 10, 20);
    long met = 0;
    for (Sheep sheep : all) {
      if (!oneMovie) walks.merge(sheep.walks);
      grazing.merge(sheep.grazing);
      ill.merge(sheep.ill);
      crowd.merge(sheep.crowd);
      gaps.merge(sheep.gaps);
      met = 31 * met + sheep.met;
    }
    results.put("ill", ill);
    results.put("crowd" + note, crowd);
    results.put("gap", gaps);
    results.put("met", met);
    results.put("pictures", walks.footage().changes().hashCode() + " " + grazing.footage().changes().hashCode());
    results.draw("The flock" + note, Chart.of().line("ill", "ill" + note).line("crowd" + note, "in company")
        .x("time" + note, "days").y("share of the flock" + note, "%").mark(12, "first recoveries" + note));
    results.draw("gap", Chart.of("gap", "gapp" + note).x("distance to the nearest", "m"));
    results.play("Walks" + note, walks.states("well", "ill" + note, "immune").timeIn("days" + note));
    results.play("Grazing", grazing.label("last grazed" + note, "day"));
  }
}
