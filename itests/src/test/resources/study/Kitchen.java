import java.util.*;
import java.util.random.RandomGenerator;
import org.weftsim.model.*;

/** Uses every class of the study API in events that get rolled back, some on other LPs' state. */
public class Kitchen implements Model {
  @Param("share of events that work on a neighbour's state") static double reach = 0;

  static final Grid GRID = Grid.hexagons(4, 2).torus();
  static Neighbourhood roads;
  static Cook[] cooks;

  record Order(int number, String dish, double placed) {}
  record Done(Order order) {}
  record Impatient(Order order) {}

  enum ByDish implements Comparator<Order> {
    ORDER;
    public int compare(Order a, Order b) { return a.dish().compareTo(b.dish()); }
  }

  @State
  static class Pan implements Comparable<Pan> {
    int heat;
    public int compareTo(Pan other) { return Integer.compare(heat, other.heat); }
  }

  static class Cook extends Lp<Object> {
    final Resource<Order> stoves = new Resource<Order>(2).warmUp(3);
    final Tally draws = new Tally().warmUp(2);
    final Level load = new Level();
    final Histogram stays = Histogram.logarithmic(0.01, 10, 12).warmUp(1);
    final TimeSeries everyStay = new TimeSeries().warmUp(5);
    final TimeSeries lines = new TimeSeries(2.5);
    final Set<Object> seen = new StateSet<>();
    final Queue<Order> menu = new StatePriorityQueue<>(ByDish.ORDER);
    final StatePriorityQueue<Pan> pans = new StatePriorityQueue<>();
    final Graph favours = new Graph(8);
    final Statistic either = id() % 2 == 0 ? draws : load;

    @Override
    protected void start() {
      for (int i = 0; i < 3; i++) after(i, new Order(id() * 3 + i, "soup", i));
    }

    @Override
    protected void on(Object event) {
      RandomGenerator r = random();
      switch (event) {
        case Order order -> {
          load.add(1);
          if (stoves.request(order, r.nextInt(3))) cook(order);
          else after(Distributions.weibull(r, 2, 1), new Impatient(order));
        }
        case Done(Order order) -> {
          Order next = stoves.release();
          if (next != null) cook(next);
          stays.add(now() - order.placed());
          everyStay.add(now() - order.placed());
          pass(order);
        }
        case Impatient(Order order) -> {
          if (stoves.withdraw(order)) pass(order);
        }
        default -> throw new AssertionError();
      }
      lines.add(stoves.lineLength());
      (r.nextDouble() < reach ? cooks[GRID.randomNeighbour(id(), r)] : this).tidy(r);
    }

    void cook(Order order) {
      menu.add(order);
      after(Distributions.gamma(random(), 2, 0.4), new Done(order));
    }

    void pass(Order order) {
      load.add(-1);
      double delay = Distributions.triangular(random(), 0, 0.1, 0.3);
      String dish = "dish" + Distributions.zipf(random(), 9, 1.1);
      send(cooks[roads.randomNeighbour(id(), random())], delay, new Order(order.number(), dish, now() + delay));
    }

    void tidy(RandomGenerator r) {
      draws.add(Distributions.normal(r, 5, 2) + Distributions.poisson(r, 50) + Distributions.binomial(r, 99, 0.3));
      Pan pan = new Pan();
      pan.heat = r.nextInt(6);
      pans.add(pan);
      switch (Distributions.weighted(r, 3, 1, 1, 1, 1, 1, 1)) {
        case 0 -> seen.addAll(List.of(pan.heat, pan, "s" + pan.heat, cooks[pan.heat]));
        case 1 -> seen.removeIf(any -> any instanceof Pan old && old.heat < 4);
        case 2 -> { while (pans.size() > 5) seen.remove(pans.poll()); }
        case 3 -> menu.removeIf(order -> order.number() % 2 == pan.heat % 2);
        case 4 -> favours.link(r.nextInt(8), r.nextInt(8));
        case 5 -> favours.unlink(r.nextInt(8), r.nextInt(8));
        default -> System.out.println(
            id() + " " + menu.poll() + new ArrayList<>(menu) + seen.hashCode() + " " + stays.quantile(0.5)
                + Arrays.toString(favours.distancesFrom(id())) + pans.toArray(new Pan[0])[0].heat
                + pans.stream().mapToInt(each -> each.heat).sum() + seen.toArray().length + either
                + menu.toArray(Order[]::new).length + seen.equals(new StateSet<>(seen)));
      }
    }
  }

  @Override
  public void build() {
    Graph graph = Graph.copyOf(GRID);
    graph.link(0, 6);
    roads = reach > 0 ? GRID : graph;
    cooks = new Cook[GRID.size()];
    Arrays.setAll(cooks, i -> new Cook());
  }

  @Override
  public void report(Results results) {
    Tally waits = new Tally();
    Level busy = new Level();
    Histogram stays = Histogram.logarithmic(0.01, 10, 12);
    TimeSeries lines = new TimeSeries(2.5);
    TimeSeries everyStay = new TimeSeries();
    for (Cook cook : cooks) {
      waits.merge(cook.stoves.waits());
      busy.merge(cook.stoves.busy());
      stays.merge(cook.stays);
      lines.merge(cook.lines);
      everyStay.merge(cook.everyStay);
      results.put("either" + cook.id(), cook.either);
      System.out.println(cook.seen + " " + cook.menu + " " + GRID);
    }
    results.put("waits", waits);
    results.put("busy", busy);
    results.put("stays", stays);
    results.put("lines", lines);
    results.put("everyStay", everyStay);
  }

  @Override
  public double until() {
    return 60;
  }
}
