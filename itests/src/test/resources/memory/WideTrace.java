import org.weftsim.model.*;

/** Time-stepped: every LP has an event with a long text at each whole time. */
public class WideTrace implements Model {
  @Param("LPs")
  static int lps = 500_000;

  static final String TEXT = "x".repeat(900);

  record Step(String text) {}

  static class N extends Lp<Step> {
    protected void start() {
      after(1, new Step(TEXT));
    }

    protected void on(Step s) {
      after(1, s);
    }
  }

  public void build() {
    for (int i = 0; i < lps; i++) new N();
  }

  public double until() {
    return 3.5;
  }
}
