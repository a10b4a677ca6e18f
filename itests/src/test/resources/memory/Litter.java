import org.weftsim.model.*;

/** Keeps a state of a fixed size, and makes much garbage around it. */
public class Litter implements Model {
  @Param("number of processes")
  static int lps = 64;

  @Param("links that all processes keep together")
  static int links = 100_000;

  @Param("words in each link")
  static int words = 4;

  @Param("words that each event throws away")
  static int waste = 256;

  @Param("whether events hold references, so that no stock is collected alone")
  static boolean shared = false;

  @Param("events after which a process lends an array to the next, or 0 for never")
  static int lending = 0;

  static Node[] nodes;

  record Tick(long[] token) {}

  @State
  static class Link {
    Link next;
    long[] data = new long[words];
  }

  static class Node extends Lp<Tick> {
    Link first;
    Link last;
    long[] scratch = new long[1];
    long sum;
    int events;

    @Override
    protected void start() {
      first = last = new Link();
      for (int i = 1; i < links / lps; i++) last = last.next = new Link();
      after(random().nextDouble(), new Tick(shared ? new long[1] : null));
    }

    @Override
    protected void on(Tick tick) {
      last = last.next = new Link();
      first = first.next;
      sum += first.data[0] + scratch[0];
      scratch = new long[waste];
      last.data[0] = scratch[0] = random().nextInt();
      Tick next = tick;
      if (lending > 0) {
        sum += tick.token() == null ? 0 : tick.token()[0]++;
        next = new Tick(++events % lending == 0 ? scratch : null);
      }
      send(nodes[random().nextInt(lps)], 0.5 + random().nextDouble(), next);
    }
  }

  @Override
  public void build() {
    nodes = new Node[lps];
    for (int i = 0; i < lps; i++) nodes[i] = new Node();
  }

  @Override
  public void report(Results results) {
    long sum = 0;
    for (Node node : nodes) sum += node.sum;
    results.put("sum", sum);
  }
}
