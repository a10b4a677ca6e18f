import org.weftsim.model.*;

/** One process with cheap events and much garbage could race far ahead of a slow one. */
public class Runaway implements Model {
  static Hare hare;
  static Tortoise tortoise;

  record Step() {}

  static class Hare extends Lp<Step> {
    long[] scratch = new long[1];
    long sum;

    protected void start() {
      after(0.001, new Step());
    }

    protected void on(Step step) {
      long carried = scratch[0];
      scratch = new long[256];
      scratch[0] = carried + 1;
      sum += carried;
      after(0.001, step);
    }
  }

  static class Tortoise extends Lp<Step> {
    long work = 1;

    protected void start() {
      after(1, new Step());
    }

    protected void on(Step step) {
      for (int i = 0; i < 3_000_000; i++) work = work * 6364136223846793005L + i;
      after(1, step);
    }
  }

  public void build() {
    hare = new Hare();
    tortoise = new Tortoise();
  }

  public void report(Results results) {
    results.put("sum", hare.sum);
    results.put("work", tortoise.work);
  }
}
