import org.weftsim.model.*;

/** Has a result of every kind, text that looks like markup, and a static that events fight over. */
public class Shop implements Model {
  @Param("a text to report") static String note = "";

  static Till[] tills;
  static long receipts;

  enum Step { ARRIVE, WALK_OVER, LEAVE }

  static class Till extends Lp<Step> {
    final StateDeque<Double> line = new StateDeque<>();
    final Histogram stays = new Histogram(0, 10, 40);
    final Histogram staysByOrder = Histogram.logarithmic(0.01, 100, 24);
    final Level length = new Level();
    final TimeSeries lengths = new TimeSeries(2);

    @Override
    protected void start() {
      send(this, random().nextExponential(), Step.ARRIVE);
    }

    @Override
    protected void on(Step step) {
      if (step == Step.LEAVE) {
        stays.add(now() - line.getFirst());
        staysByOrder.add(now() - line.removeFirst());
        if (random().nextInt(3) == 0) receipts = receipts * 31 + id();
        if (random().nextInt(5) == 0) send(tills[random().nextInt(8)], 0.01, Step.WALK_OVER);
      } else {
        line.add(now());
        if (step == Step.ARRIVE) send(this, random().nextExponential(), step);
      }
      if (step == Step.LEAVE ? !line.isEmpty() : line.size() == 1) {
        send(this, 0.6 * random().nextExponential(), Step.LEAVE);
      }
      length.set(line.size());
      lengths.add(line.size());
    }
  }

  @Override
  public void build() {
    tills = new Till[8];
    for (int i = 0; i < tills.length; i++) tills[i] = new Till();
  }

  @Override
  public double until() {
    return 600;
  }

  @Override
  public void report(Results results) {
    results.put("note", note);
    results.put("stay " + note, tills[0].stays);
    results.put("stay by order", tills[0].staysByOrder);
    results.put("nothing", new Histogram(0, 1, 2));
    results.put("line", tills[0].length);
    results.put("line over time", tills[0].lengths);
  }
}
