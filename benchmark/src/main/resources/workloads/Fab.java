import java.io.*;
import java.nio.file.*;
import java.util.*;
import org.weftsim.model.*;

/** Intel Mini-Fab (Kempf), replicated into bays. Minutes. */
public class Fab implements Model {
  @Param("mini-fab bays")
  static int bays = 100;

  @Param("lots per week in a bay")
  static double starts = 70;

  @Param("chance that a lot goes to the next bay for a step")
  static double crossBay = 0.05;

  @Param("dispatch rule")
  static Rule rule = Rule.FIFO;

  @Param("CSV file of routes; empty for the Mini-Fab's")
  static String routes = "";

  @Param("CSV file for a row per machine group; empty for none")
  static String groupsCsv = "";

  @Param("week from which repairs take `repair` times as long")
  static double changeWeek = 50;

  @Param("factor on repair times from changeWeek on")
  static double repair = 1;

  @Param("weeks")
  static double weeks = 100;

  enum Rule implements Comparator<Lot> {
    FIFO,
    EDD,
    LBFS;

    @Override
    public int compare(Lot a, Lot b) {
      if (a.hot != b.hot) return a.hot ? -1 : 1;
      return switch (this) {
        case FIFO -> Double.compare(a.queued, b.queued);
        case EDD -> Double.compare(a.due, b.due);
        case LBFS -> b.step - a.step;
      };
    }
  }

  static final String MINI_FAB =
      """
      product,step,group,minutes
      Pa,1,DIFFUSION,225
      Pa,2,IMPLANT,30
      Pa,3,LITHO,55
      Pa,4,IMPLANT,50
      Pa,5,DIFFUSION,255
      Pa,6,LITHO,10
      Pb,1,DIFFUSION,225
      Pb,2,IMPLANT,30
      Pb,3,LITHO,55
      Pb,4,IMPLANT,50
      Pb,5,DIFFUSION,255
      Pb,6,LITHO,10
      TW,1,DIFFUSION,225
      TW,2,IMPLANT,30
      TW,3,LITHO,55
      TW,4,IMPLANT,50
      TW,5,DIFFUSION,255
      TW,6,LITHO,10
      """;

  enum Kind {
    DIFFUSION,
    IMPLANT,
    LITHO
  }

  record Step(Kind group, double minutes) {}

  static final Map<String, List<Step>> ROUTES = new StateMap<>();
  static final List<Bay> BAYS = new StateList<>();
  static long nextLot;

  @State
  static class Lot {
    final long id = nextLot++;
    String product;
    Bay home;
    boolean hot;
    int step;
    double released, due, queued;

    Step current() {
      return ROUTES.get(product).get(step);
    }
  }

  @State
  static class Machine {
    List<Lot> load = new StateList<>();
    String product;
    int step = -1;
    boolean down;
    double ends, remaining;
    TimerId done;
  }

  sealed interface Ev {}

  record Release() implements Ev {}

  record Arrive(Lot lot) implements Ev {}

  record Done(Machine m) implements Ev {}

  record Fail(Machine m) implements Ev {}

  record Repair(Machine m) implements Ev {}

  static class Bay extends Lp<Ev> {
    final int index;
    final Map<Kind, Group> groups = new StateMap<>();
    final Map<String, Tally> cycle = new StateMap<>();
    final Level wip = new Level();
    final TimeSeries weekly = new TimeSeries(10080);
    final Histogram stay = new Histogram(0, 10_000, 100);
    long hash;

    Bay(int index) {
      this.index = index;
      groups.put(Kind.DIFFUSION, new Group(this, Kind.DIFFUSION, 2, 3));
      groups.put(Kind.IMPLANT, new Group(this, Kind.IMPLANT, 2, 1));
      groups.put(Kind.LITHO, new Group(this, Kind.LITHO, 1, 1));
    }

    @Override
    protected void start() {
      after(0, new Release());
    }

    @Override
    protected void on(Ev e) {
      switch (e) {
        case Release r -> {
          Lot lot = new Lot();
          lot.product =
              new String[] {"Pa", "Pb", "TW"}[Distributions.weighted(random(), 51, 30, 3)];
          lot.home = this;
          lot.hot = random().nextDouble() < 0.03;
          lot.released = now();
          lot.due = now() + Distributions.uniform(random(), 1200, 3000);
          wip.add(1);
          send(groups.get(lot.current().group()), 4, new Arrive(lot));
          after(Distributions.erlang(random(), 4, 10080 / starts), r);
        }
        case Arrive(Lot lot) -> {
          wip.add(-1);
          weekly.add(now() - lot.released);
          stay.add(now() - lot.released);
          hash = hash * 31 + lot.id + Double.doubleToLongBits(now());
          cycle.computeIfAbsent(lot.product, p -> new Tally()).add(now() - lot.released);
        }
        default -> throw new IllegalStateException("" + e);
      }
    }
  }

  static class Group extends Lp<Ev> {
    final Bay bay;
    final Kind kind;
    final int batch;
    final List<Machine> machines = new StateList<>();
    final StatePriorityQueue<Lot> queue = new StatePriorityQueue<>(rule);
    final Level busy = new Level();

    Group(Bay bay, Kind kind, int n, int batch) {
      this.bay = bay;
      this.kind = kind;
      this.batch = batch;
      for (int i = 0; i < n; i++) machines.add(new Machine());
    }

    @Override
    protected void start() {
      if (kind == Kind.IMPLANT)
        for (Machine m : machines) after(Distributions.uniform(random(), 1440, 4560), new Fail(m));
    }

    @Override
    protected void on(Ev e) {
      switch (e) {
        case Arrive(Lot lot) -> {
          lot.queued = now();
          queue.add(lot);
        }
        case Done(Machine m) -> {
          for (Lot lot : m.load) {
            if (++lot.step == ROUTES.get(lot.product).size()) {
              send(lot.home, 4, new Arrive(lot));
              continue;
            }
            Bay to = random().nextDouble() < crossBay ? BAYS.get((bay.index + 1) % bays) : bay;
            send(to.groups.get(lot.current().group()), to == bay ? 4 : 15, new Arrive(lot));
          }
          m.load.clear();
          busy.add(-1);
        }
        case Fail(Machine m) -> {
          m.down = true;
          if (!m.load.isEmpty()) {
            cancel(m.done);
            m.remaining = m.ends - now();
          }
          after(
              (now() >= changeWeek * 10080 ? repair : 1)
                  * Distributions.uniform(random(), 360, 480),
              new Repair(m));
        }
        case Repair(Machine m) -> {
          m.down = false;
          if (!m.load.isEmpty()) {
            m.ends = now() + m.remaining;
            m.done = after(m.remaining, new Done(m));
          }
          after(Distributions.uniform(random(), 1440, 4560), new Fail(m));
        }
        default -> throw new IllegalStateException("" + e);
      }
      for (Machine m : machines) if (!m.down && m.load.isEmpty()) dispatch(m);
    }

    void dispatch(Machine m) {
      Map<Integer, List<Lot>> byStep = new HashMap<>();
      for (Lot lot : queue.stream().toList()) {
        List<Lot> b = byStep.computeIfAbsent(lot.step, s -> new ArrayList<>());
        b.add(lot);
        if (b.size() < batch) continue;
        queue.removeAll(b);
        m.load.addAll(b);
        double setup =
            kind != Kind.LITHO
                ? 0
                : (m.step != lot.step ? 10 : 0) + (lot.product.equals(m.product) ? 0 : 5);
        m.step = lot.step;
        m.product = lot.product;
        double t = setup + lot.current().minutes();
        m.ends = now() + t;
        m.done = after(t, new Done(m));
        busy.add(1);
        return;
      }
    }
  }

  @Override
  public void build() {
    try {
      for (String line :
          (routes.isEmpty() ? MINI_FAB : Files.readString(Path.of(routes)))
              .lines()
              .skip(1)
              .toList()) {
        String[] c = line.split(",");
        ROUTES
            .computeIfAbsent(c[0], p -> new StateList<>())
            .add(new Step(Kind.valueOf(c[2]), Double.parseDouble(c[3])));
      }
    } catch (IOException x) {
      throw new UncheckedIOException(x);
    }
    for (int i = 0; i < bays; i++) BAYS.add(new Bay(i));
  }

  @Override
  public double until() {
    return weeks * 10080;
  }

  @Override
  public void report(Results r) {
    Map<String, Tally> all = new TreeMap<>();
    for (Bay b : BAYS) b.cycle.forEach((p, t) -> all.computeIfAbsent(p, k -> new Tally()).merge(t));
    all.forEach((p, t) -> r.put("cycle" + p, t));
    r.put("wip", BAYS.stream().mapToDouble(b -> b.wip.mean()).sum());
    TimeSeries weekly = new TimeSeries(10080);
    Histogram stay = new Histogram(0, 10_000, 100);
    long sum = nextLot;
    for (Bay b : BAYS) {
      weekly.merge(b.weekly);
      stay.merge(b.stay);
      sum = sum * 1_000_003 + b.hash;
    }
    r.put("cycle", stay);
    r.put("weeklyCycle", weekly);
    r.put("checksum", Long.toHexString(sum));
    if (groupsCsv.isEmpty()) return;
    try (PrintWriter out = new PrintWriter(groupsCsv)) {
      out.println("bay,group,utilisation,queue");
      for (Bay b : BAYS)
        for (Group g : b.groups.values())
          out.println(
              b.index
                  + ","
                  + g.kind
                  + ","
                  + g.busy.mean() / g.machines.size()
                  + ","
                  + g.queue.size());
    } catch (IOException x) {
      throw new UncheckedIOException(x);
    }
  }
}
