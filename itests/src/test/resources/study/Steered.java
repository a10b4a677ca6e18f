import org.weftsim.model.*;

/** Its delays come from every kind of statistic, so its digest depends on their last bits. */
public class Steered implements Model {
  static Desk[] desks;

  enum Step { ARRIVE, LEAVE }

  static class Desk extends Lp<Step> {
    final Resource<Double> clerks = new Resource<Double>(2).warmUp(1);
    final Tally stays = new Tally();
    final Level load = new Level();
    final Histogram gaps = new Histogram(0, 20, 10);
    final TimeSeries lines = new TimeSeries(10);
    final TimeSeries departures = new TimeSeries();

    @Override
    protected void start() {
      after(random().nextDouble(), Step.ARRIVE);
    }

    @Override
    protected void on(Step step) {
      if (step == Step.ARRIVE) {
        double gap = Distributions.triangular(random(), 0, 1, 2);
        gaps.add(gap);
        load.set(gap);
        lines.add(clerks.lineLength() + gap);
        if (clerks.request(now())) serve();
        after(gap * gaps.quantile(0.5) / lines.snapshot().values().getLast(), step);
      } else {
        if (stays.count() % 16 == 0) departures.add(stays.sum());
        if (clerks.release() != null) serve();
      }
    }

    void serve() {
      double stay = Distributions.beta(random(), 2, 3) + Distributions.poisson(random(), 1e-3);
      stays.add(stay);
      after(stays.count() < 3 ? stay : stays.mean() + stays.deviation() * load.mean(), Step.LEAVE);
    }
  }

  @Override
  public void build() {
    desks = new Desk[] {new Desk(), new Desk()};
  }

  @Override
  public void report(Results results) {
    Desk a = desks[0];
    Desk b = desks[1];
    results.put("stays", new Tally().merge(a.stays).merge(b.stays));
    results.put("load", new Level().merge(a.load).merge(b.load));
    results.put("gaps", new Histogram(0, 20, 10).merge(a.gaps).merge(b.gaps));
    results.put("lines", new TimeSeries(10).merge(a.lines).merge(b.lines));
    results.put("departures", new TimeSeries().merge(a.departures).merge(b.departures));
    results.put("utilisation", a.clerks.utilisation());
    results.put("waits", a.clerks.waits());
    results.put("area", a.load.area());
    // A state object's hash tells how many were created before it.
    results.put("objects", new Tally().hashCode());
  }
}
