import org.weftsim.model.*;

/** Is quiet for a while, and then prints about a given amount: all at one time, or spread out. */
public class Crier implements Model {
  @Param("number of processes")
  static int lps = 1000;

  @Param("megabytes to print")
  static int megabytes = 400;

  @Param("bytes in each line")
  static int line = 50_000;

  @Param("time from the first line to the last")
  static double span = 0;

  @Param("least delay between processes")
  static double lookahead = 1;

  @Param("words that each event throws away")
  static int waste = 0;

  @Param("time of the first line")
  static double quiet = 50;

  static Node[] nodes;

  enum Event {
    HOP,
    CRY
  }

  static class Node extends Lp<Event> {
    long[] scratch;
    long hops;

    @Override
    protected void start() {
      after(random().nextDouble(), Event.HOP);
      long lines = Math.ceilDiv((long) megabytes << 20, (long) line * lps);
      for (long i = 0; i < lines; i++) after(quiet + span * random().nextDouble(), Event.CRY);
    }

    @Override
    protected void on(Event event) {
      scratch = new long[waste];
      if (event == Event.CRY) {
        System.out.println(id() + " " + hops + " " + "x".repeat(line));
      } else {
        hops++;
        send(nodes[random().nextInt(lps)], lookahead + random().nextExponential(), event);
      }
    }
  }

  @Override
  public void build() {
    nodes = new Node[lps];
    for (int i = 0; i < lps; i++) nodes[i] = new Node();
  }

  @Override
  public double until() {
    return quiet + span + 5;
  }
}
