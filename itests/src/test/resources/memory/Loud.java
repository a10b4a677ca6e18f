import org.weftsim.model.*;

/** Quiet hops, until every LP prints kb kilobytes at one time. */
public class Loud implements Model {
  @Param("LPs")
  static int lps = 20000;

  @Param("KB each")
  static int kb = 100;

  @Param("when")
  static double at = 1500;

  enum E {
    HOP,
    DUMP
  }

  static N[] all;

  static class N extends Lp<E> {
    protected void start() {
      after(1 + random().nextDouble(), E.HOP);
      after(at, E.DUMP);
    }

    protected void on(E e) {
      if (e == E.DUMP) System.out.println("x".repeat(kb * 1024));
      else send(all[random().nextInt(lps)], 1 + random().nextDouble(), E.HOP);
    }
  }

  public void build() {
    all = new N[lps];
    for (int i = 0; i < lps; i++) all[i] = new N();
  }

  public double until() {
    return at + 10;
  }
}
